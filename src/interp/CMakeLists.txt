floorc_library(interp floorc_tac)
