add_executable(floorc_batch floorc_batch.cpp)
target_link_libraries(floorc_batch floorc_command)

# A quick run: the first seeds of each language, in every mode.
foreach(language floor2009 cimple starlet greekpp latte-flat latte casepp minimalpp cpy cutepy)
    add_test(NAME differential/${language}
             COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/differential.py --build ${PROJECT_BINARY_DIR}
                     -x ${language} --seeds 1-12 --jobs 1)
endforeach()

add_test(NAME differential/floorgen COMMAND Python3::Interpreter -B -m unittest floorgen_test
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(differential/floorgen PROPERTIES ENVIRONMENT BUILD=${PROJECT_BINARY_DIR})
