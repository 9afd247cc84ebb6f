# What `cmake --install build` installs, and what `cpack --config build/CPackConfig.cmake -B build` puts in a .deb.
include(GNUInstallDirs)

add_custom_command(
    OUTPUT floorc.1
    COMMAND ${CMAKE_COMMAND} -DFLOORC=$<TARGET_FILE:floorc> -DVERSION=${PROJECT_VERSION}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/manual.cmake
    DEPENDS floorc floorc.1.in manual.cmake
    COMMENT "Writing the manual page"
    VERBATIM)
add_custom_target(manual ALL DEPENDS floorc.1)

# floorjudge finds its data in share/floorc: beside it in the build folder, and beside bin/ once installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/floorc)
foreach(folder packaging/simulators samples/ladder)
    get_filename_component(name ${folder} NAME)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/floorc/${name} SYMBOLIC)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} DESTINATION share/floorc OPTIONAL)
endforeach()

set(commands floorc latc floorgen floorjudge)
install(TARGETS ${commands})
foreach(command ${commands})
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/floorc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME ${command}.1)
endforeach()
foreach(command floorc floorgen floorjudge)
    install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ${command})
endforeach()
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC OPTIONAL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/samples TYPE DOC
        FILES_MATCHING REGEX "(/Makefile|\\.(flr|ci|stl|min|c\\+\\+|gr|latb|lat|cpy|in|out))$"
        PATTERN ladder EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The floorc authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "RISC-V compiler for the languages of university compiler courses")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Compiles and runs Floor2009, C-imple, Starlet, minimal++, case++, greek++, cpy, CutePy and two dialects of Latte.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "binutils-riscv64-linux-gnu | binutils-riscv64-unknown-elf, qemu-user | qemu-user-static")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "make, graphviz, gdb-multiarch, nodejs")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
