floorc_library(generator floorc_base)
