floorc_library(judge floorc_pipeline floorc_interp floorc_generator ${FLOORC_JSON})

# A folder names here what it adds to the library besides its .cpp files.
file(GLOB settings CONFIGURE_DEPENDS */settings.cmake)
foreach(file ${settings})
    include(${file})
endforeach()
