floorc_library(syntax floorc_ast floorc_diag)
