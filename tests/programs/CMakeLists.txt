# Each source in a language's folder, here or in samples/, is one test, which runs it in every mode.
function(add_program_tests kind folder)
    file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*/*)
    list(FILTER sources INCLUDE REGEX "\\.(flr|ci|stl|min|c\\+\\+|gr|latb|lat|cpy)$")
    foreach(source ${sources})
        add_test(NAME ${kind}/${source}
                 COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run_program.py $<TARGET_FILE:floorc>
                         ${folder}/${source} ${ARGN})
    endforeach()
endfunction()

add_program_tests(programs ${CMAKE_CURRENT_SOURCE_DIR} --flag=-w)
add_program_tests(samples ${PROJECT_SOURCE_DIR}/samples --flag=-Werror --flag=--pedantic)
