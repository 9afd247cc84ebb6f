find_package(nlohmann_json 3 REQUIRED)
floorc_library(judge floorc_pipeline floorc_interp floorc_generator nlohmann_json::nlohmann_json)

# A folder names here what it adds to the library besides its .cpp files.
file(GLOB settings CONFIGURE_DEPENDS */settings.cmake)
foreach(file ${settings})
    include(${file})
endforeach()
