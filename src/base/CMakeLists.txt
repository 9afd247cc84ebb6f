floorc_library(base fmt::fmt)
