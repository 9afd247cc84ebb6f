# Each *_test.py uses the built floorc as a user would.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.py)
foreach(module ${modules})
    string(REPLACE "_test.py" "" name ${module})
    add_test(NAME command/${name} COMMAND Python3::Interpreter -B -m unittest ${module}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(command/${name} PROPERTIES ENVIRONMENT FLOORC=$<TARGET_FILE:floorc>)
endforeach()
