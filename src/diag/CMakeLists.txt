floorc_library(diag floorc_base)
