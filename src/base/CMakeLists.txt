floorc_library(base ${FLOORC_FMT} ${FLOORC_ICONV} ${UTF8PROC_LIBRARY})
