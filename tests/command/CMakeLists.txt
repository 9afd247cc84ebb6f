# Each *_test.py uses the built floorc as a user would.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.py)
foreach(module ${modules})
    string(REPLACE "_test.py" "" name ${module})
    add_test(NAME command/${name} COMMAND Python3::Interpreter -B -m unittest ${module}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(command/${name} PROPERTIES ENVIRONMENT FLOORC=$<TARGET_FILE:floorc>)
endforeach()

# floorc with the portable half of src/system, so that every build tries it. The linker takes these objects, and then has
# no need of the library's own.
file(GLOB portable CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/system/portable/*.cpp)
add_executable(floorc_portable ${PROJECT_SOURCE_DIR}/src/tools/floorc/main.cpp ${portable})
target_link_libraries(floorc_portable floorc_command)
