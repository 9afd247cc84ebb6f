floorc_library(editor floorc_pipeline ${FLOORC_JSON})
