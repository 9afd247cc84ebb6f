# The back end against the interpreter, on three-address code that no front end would write.
add_executable(run_tac run_tac.cpp)
target_link_libraries(run_tac floorc_opt floorc_riscv floorc_link floorc_interp)

function(add_back_end_test kind target)
    add_test(NAME riscv/${kind}/${target}
             COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run_${kind}.py $<TARGET_FILE:run_tac> ${target} ${ARGN})
endfunction()

foreach(target rv64 rv32 rars)
    add_back_end_test(limits ${target})
endforeach()
add_back_end_test(random rv64)
add_back_end_test(random rv32)
add_back_end_test(random rars --count 3 --forms mixed)
