# Writes floorc.1 in the current folder. Its options are those of `floorc --help`, so the two cannot disagree.
execute_process(COMMAND ${FLOORC} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)

string(REGEX MATCH "\n[A-Z][a-z ]*:\n  -.*\n\nLanguages:" OPTIONS "${help}")
string(REPLACE "\n\nLanguages:" "" OPTIONS "${OPTIONS}")
string(REGEX REPLACE "\n+([A-Z][a-z ]*):" "\n.SS \\1" OPTIONS "${OPTIONS}")
string(REGEX REPLACE "\n  (-[^ ]+( [^ ]+)*)  +" "\n.TP\n.B \\1\n" OPTIONS "${OPTIONS}")
string(REPLACE "-" "\\-" OPTIONS "${OPTIONS}")
string(STRIP "${OPTIONS}" OPTIONS)

configure_file(${CMAKE_CURRENT_LIST_DIR}/floorc.1.in floorc.1 @ONLY)
file(TOUCH floorc.1)
