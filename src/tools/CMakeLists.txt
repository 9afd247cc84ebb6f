# Each command is a folder with a main.cpp. latc and the tests also use floorc's folder, as the library floorc_command.
add_subdirectory(arguments)
add_subdirectory(floorc)
add_subdirectory(library)

add_executable(floorc floorc/main.cpp)
target_link_libraries(floorc floorc_command)
# The sanitisers have an allocator of their own.
find_package(mimalloc QUIET)
if(mimalloc_FOUND AND NOT FLOORC_SANITISE AND NOT FLOORC_PORTABLE)
    target_sources(floorc PRIVATE ../system/mimalloc/allocator.cpp)
    target_link_libraries(floorc mimalloc)
endif()

add_executable(latc latc/main.cpp)
target_link_libraries(latc floorc_command)

# floorgen links no part of the compiler, so that it is an independent judge of it.
add_executable(floorgen floorgen/main.cpp)
target_link_libraries(floorgen floorc_generator floorc_arguments)
target_compile_definitions(floorgen PRIVATE FLOORC_VERSION="${PROJECT_VERSION}")

file(GLOB sources CONFIGURE_DEPENDS floorjudge/*.cpp)
add_executable(floorjudge ${sources})
target_link_libraries(floorjudge floorc_judge floorc_arguments)
target_compile_definitions(floorjudge PRIVATE FLOORC_VERSION="${PROJECT_VERSION}")

if(EMSCRIPTEN)
    # latc makes only executables, which need the GNU tools.
    set_target_properties(latc PROPERTIES EXCLUDE_FROM_ALL ON)
    foreach(command floorc floorgen floorjudge)
        floorc_module(${command})
    endforeach()
    add_executable(library library/main.cpp)
    target_link_libraries(library floorc_requests)
    # A phone may refuse a module that could grow larger.
    floorc_module(library --no-entry -sMAXIMUM_MEMORY=1GB)
endif()
