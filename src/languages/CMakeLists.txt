find_package(BISON 3.8 REQUIRED)
find_package(FLEX 2.6 REQUIRED)
floorc_library(languages floorc_syntax)
target_include_directories(floorc_languages PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

# Each X.y in grammars/ has an X.l, which flex reads between the two halves that all the scanners share.
set(grammars ${PROJECT_SOURCE_DIR}/grammars)
file(GLOB parsers CONFIGURE_DEPENDS ${grammars}/*.y)
foreach(parser ${parsers})
    get_filename_component(name ${parser} NAME_WE)
    set(scanner ${grammars}/shared/head.l ${grammars}/${name}.l ${grammars}/shared/tail.l)
    add_custom_command(
        OUTPUT ${name}_parser.cpp ${name}_parser.h
        COMMAND ${BISON_EXECUTABLE} -Wall -Werror --header=${name}_parser.h -o ${name}_parser.cpp ${parser}
        DEPENDS ${parser}
        VERBATIM)
    add_custom_command(
        OUTPUT ${name}_scanner.cpp
        COMMAND ${FLEX_EXECUTABLE} --prefix=${name}_ -o ${name}_scanner.cpp ${scanner}
        DEPENDS ${scanner} ${CMAKE_CURRENT_BINARY_DIR}/${name}_parser.h
        VERBATIM)
    target_sources(floorc_languages PRIVATE ${name}_parser.cpp ${name}_scanner.cpp)
    # Bison's skeleton counts errors in a variable that it never reads.
    set_source_files_properties(${name}_parser.cpp PROPERTIES COMPILE_OPTIONS -Wno-unused-but-set-variable)
endforeach()
