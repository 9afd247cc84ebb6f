floorc_library(tac floorc_base)
