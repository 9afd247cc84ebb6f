# floorc_embed(TARGET NAME FOLDER PATTERN...) builds text files into a target. It generates NAME, for #include,
# which holds `{"path within FOLDER", "text"},` for each file that matches. The build runs this file as a script.
if(CMAKE_SCRIPT_MODE_FILE)
    set(entries "")
    foreach(path ${PATHS})
        file(READ ${FOLDER}/${path} text)
        string(APPEND entries "{\"${path}\", R\"embedded(${text})embedded\"},\n")
    endforeach()
    file(WRITE ${OUTPUT} "${entries}")
    return()
endif()

function(floorc_embed target name folder)
    list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE paths CONFIGURE_DEPENDS RELATIVE ${folder} ${patterns})
    list(TRANSFORM paths PREPEND ${folder}/ OUTPUT_VARIABLE files)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${name})
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} "-DPATHS=${paths}" -DOUTPUT=${output}
                -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        COMMENT "Embedding ${name}"
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
