floorc_library(base fmt::fmt Boost::headers)
