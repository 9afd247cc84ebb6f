# Each folder unit/LIB is the GoogleTest program LIB_tests, and each other folder with a CMakeLists.txt adds its own.
floorc_find_googletest()
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true unit/*)
foreach(folder ${folders})
    cmake_path(GET folder FILENAME library)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${library}_tests ${sources})
    target_link_libraries(${library}_tests floorc_${library} GTest::gmock_main)
    target_include_directories(${library}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_definitions(${library}_tests PRIVATE FLOORC_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
    # GoogleTest's macros are slow to optimise, and the tests' own code takes no time to run.
    target_compile_options(${library}_tests PRIVATE -O0)
    add_test(NAME unit/${library} COMMAND ${library}_tests)
    # A folder names further libraries and settings for its program here.
    include(${folder}/settings.cmake OPTIONAL)
endforeach()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${lists})
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
