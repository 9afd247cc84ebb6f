floorc_library(interp floorc_tac floorc_system)
