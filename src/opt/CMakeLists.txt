floorc_library(opt floorc_tac)
