# RARS takes a second or two to start, so it runs a choice of the program tests: each language, text and integer
# input, reals, the heap, and run-time errors. scripts/setup installs it, in packaging/simulators.
set(programs
    tests/programs/floor2009/arrays.flr
    tests/programs/floor2009/classes.flr
    tests/programs/floor2009/floats.flr
    tests/programs/floor2009/functions.flr
    tests/programs/floor2009/infinities.flr
    tests/programs/floor2009/stack_overflow.flr
    tests/programs/floor2009/strings.flr
    tests/programs/cimple/nested_scopes.ci
    tests/programs/greekpp/basics.gr
    tests/programs/starlet/pedantic_range.stl
    tests/programs/starlet/copy_parameters.stl
    tests/programs/minimalpp/doublewhile.min
    tests/programs/casepp/forcase.c++
    tests/programs/latte/small_heap.lat
    tests/programs/latte/strings.lat
    tests/programs/latte-flat/values.latb
    tests/programs/cpy/division.cpy
    tests/programs/cutepy/scopes.cpy
    samples/floor2009/calculator.flr
    samples/cimple/factors.ci
    samples/greekpp/hanoi.gr
    samples/starlet/roots.stl)
foreach(program ${programs})
    string(REPLACE "tests/" "" name ${program})
    add_test(NAME rars/${name}
             COMMAND Python3::Interpreter -B tests/programs/run_program.py $<TARGET_FILE:floorc> ${program} --flag=-w
                     --mode rars-O0 --mode rars-O2
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

add_test(NAME rars/file COMMAND Python3::Interpreter -B -m unittest file_test
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(rars/file PROPERTIES ENVIRONMENT FLOORC=$<TARGET_FILE:floorc>)
