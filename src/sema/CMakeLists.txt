floorc_library(sema floorc_ast floorc_diag)
