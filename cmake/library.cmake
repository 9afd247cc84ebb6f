# floorc_library(NAME [DEPENDENCY...]) makes the library floorc_NAME from the current folder's .cpp files,
# except main.cpp.
function(floorc_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    add_library(floorc_${name} STATIC ${sources})
    target_include_directories(floorc_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(floorc_${name} PUBLIC ${ARGN})
endfunction()
