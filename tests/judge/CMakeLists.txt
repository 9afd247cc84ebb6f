# A few of the trials, each a whole run of floorjudge. judge_trials.py alone makes them all.
set(trials casepp/commas greekpp/brackets cpy/sections minus-zero operands-swapped)
foreach(trial ${trials})
    add_test(NAME judge/${trial}
             COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/judge_trials.py ${PROJECT_BINARY_DIR} ${trial}
                     -- --programs 4 -j 1)
endforeach()
