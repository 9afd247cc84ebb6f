# floorc_library(NAME [DEPENDENCY...]) makes the library floorc_NAME from the current folder's .cpp files,
# except main.cpp.
function(floorc_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    add_library(floorc_${name} STATIC ${sources})
    target_include_directories(floorc_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(floorc_${name} PUBLIC ${ARGN})
    # Parsing the standard headers again for each file would be nearly half of the build's time.
    if(FLOORC_SANITISE)
        return()
    elseif(name STREQUAL base)
        target_precompile_headers(floorc_base PRIVATE <algorithm> <array> <bitset> <functional> <memory> <optional>
                                  <span> <stdexcept> <string> <unordered_map> <vector> <fmt/format.h>)
    else()
        target_precompile_headers(floorc_${name} REUSE_FROM floorc_base)
    endif()
endfunction()
