floorc_library(generator floorc_base)
target_compile_definitions(floorc_generator PUBLIC FLOORGEN_VERSION="${PROJECT_VERSION}")

add_executable(floorgen main.cpp)
target_link_libraries(floorgen floorc_generator)
