# A fuzzer for each language, in a sanitised clang build. In any other the source is only compiled, to keep it sound.
if(NOT (FLOORC_SANITISE AND CMAKE_CXX_COMPILER_ID MATCHES Clang))
    add_library(fuzz_source OBJECT front_end_fuzzer.cpp)
    target_link_libraries(fuzz_source floorc_base)
    target_compile_definitions(fuzz_source PRIVATE FLOORC_LANGUAGE="floor2009")
    return()
endif()

# Tracing comparisons takes a quarter of the time, and cannot see into flex's and Bison's tables.
foreach(library base diag ast syntax languages sema lower)
    target_compile_options(floorc_${library} PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endforeach()
foreach(language floor2009 cimple starlet minimalpp casepp greekpp latte-flat latte cpy cutepy)
    add_executable(fuzz-${language} front_end_fuzzer.cpp)
    target_link_libraries(fuzz-${language} floorc_pipeline -fsanitize=fuzzer)
    target_compile_definitions(fuzz-${language} PRIVATE FLOORC_LANGUAGE="${language}")
    add_test(NAME fuzz/${language} COMMAND fuzz-${language} -runs=0 ${PROJECT_SOURCE_DIR}/samples/${language})
endforeach()
