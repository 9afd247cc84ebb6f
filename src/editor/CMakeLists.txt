find_package(nlohmann_json 3 REQUIRED)
floorc_library(editor floorc_pipeline nlohmann_json::nlohmann_json)
