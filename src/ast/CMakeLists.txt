floorc_library(ast floorc_base)
