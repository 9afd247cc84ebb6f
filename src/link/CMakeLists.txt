floorc_library(link floorc_tac)
floorc_embed(floorc_link assembly_files.inc ${PROJECT_SOURCE_DIR}/runtime *.s)

# precompile/ is a program of its own, which compiles the runtime's Floor2009 source during the build.
get_target_property(library_sources floorc_link SOURCES)
list(FILTER library_sources EXCLUDE REGEX "/precompile/[^/]*$")
set_target_properties(floorc_link PROPERTIES SOURCES "${library_sources}")
add_executable(compile_runtime precompile/main.cpp precompile/compile.cpp precompile/write_index.cpp)
target_link_libraries(compile_runtime floorc_languages floorc_sema floorc_lower floorc_opt)
set_target_properties(compile_runtime PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
if(EMSCRIPTEN)
    # It runs under Node.js, and reads and writes real files.
    target_link_options(compile_runtime PRIVATE -sNODERAWFS)
endif()

set(editions 64 32 32+rars 32+rars+rars/integers 32+rars+rars/whole 32+rars+rars/whole+rars/integers)
list(TRANSFORM editions APPEND +stress OUTPUT_VARIABLE stressed)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/*.flr)
add_custom_command(
    OUTPUT editions.inc
    COMMAND compile_runtime ${PROJECT_SOURCE_DIR}/runtime editions.inc ${editions} ${stressed}
    DEPENDS compile_runtime ${sources}
    COMMENT "Compiling the runtime"
    VERBATIM)
target_sources(floorc_link PRIVATE editions.inc)
