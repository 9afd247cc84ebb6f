file(GLOB sessions CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.gdb)
foreach(session ${sessions})
    foreach(target rv64 rv32)
        add_test(NAME debug/${target}/${session}
                 COMMAND Python3::Interpreter -B run_session.py $<TARGET_FILE:floorc> ${session} --target ${target}
                 WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    endforeach()
endforeach()
foreach(session watch.gdb classes.gdb)
    foreach(target rv64 rv32)
        add_test(NAME debug/by-hand/${target}/${session}
                 COMMAND Python3::Interpreter -B run_session.py $<TARGET_FILE:floorc> ${session} --target ${target} --by-hand
                 WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    endforeach()
endforeach()
