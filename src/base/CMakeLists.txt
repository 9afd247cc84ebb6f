find_package(Iconv REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
floorc_library(base ${FLOORC_FMT} Iconv::Iconv ${UTF8PROC_LIBRARY})
