# Each pass is a ctest case of its own, such as passes/licm, and unit/opt runs the rest.
set_tests_properties(unit/opt PROPERTIES ENVIRONMENT GTEST_FILTER=-Passes/*)
file(GLOB passes CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/opt/passes/*.cpp)
foreach(pass ${passes})
    cmake_path(GET pass STEM stem)
    string(REPLACE "_" "-" name ${stem})
    add_test(NAME passes/${name} COMMAND opt_tests --gtest_filter=Passes/*/${stem})
    # A file that is not in the pass table would match no test, and must not count as passing.
    set_tests_properties(passes/${name} PROPERTIES FAIL_REGULAR_EXPRESSION "Running 0 tests")
endforeach()
