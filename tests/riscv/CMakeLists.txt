# The back end against the interpreter, on three-address code that no front end would write.
add_executable(run_tac run_tac.cpp)
target_link_libraries(run_tac floorc_opt floorc_riscv floorc_runtime floorc_interp)

foreach(target rv64 rv32)
    add_test(NAME riscv/random/${target} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_random.py $<TARGET_FILE:run_tac> ${target})
    add_test(NAME riscv/limits/${target} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_limits.py $<TARGET_FILE:run_tac> ${target})
endforeach()
