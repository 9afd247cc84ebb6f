floorc_embed(floorc_judge report_style.inc ${CMAKE_CURRENT_LIST_DIR} style.css)
