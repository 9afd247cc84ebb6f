floorc_library(lower floorc_ast floorc_tac)
