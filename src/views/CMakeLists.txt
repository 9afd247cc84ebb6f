floorc_library(views floorc_languages floorc_lower)
floorc_embed(floorc_views c_files.inc ${CMAKE_CURRENT_SOURCE_DIR}/c *.c)
floorc_embed(floorc_views page_files.inc ${CMAKE_CURRENT_SOURCE_DIR}/page page.* panes.js)
