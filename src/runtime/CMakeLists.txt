floorc_library(runtime floorc_languages floorc_sema floorc_lower floorc_opt)
floorc_embed(floorc_runtime runtime_files.inc ${PROJECT_SOURCE_DIR}/runtime *.flr *.s)
