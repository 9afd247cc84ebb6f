floorc_library(command floorc_pipeline floorc_editor floorc_interp floorc_arguments)
set_source_files_properties(command.cpp PROPERTIES COMPILE_DEFINITIONS FLOORC_VERSION="${PROJECT_VERSION}")
