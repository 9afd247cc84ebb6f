add_executable(diagnostics_tests diagnostics_test.cpp)
target_link_libraries(diagnostics_tests floorc_pipeline GTest::gtest_main)
target_compile_definitions(diagnostics_tests PRIVATE CASES_DIR="${CMAKE_CURRENT_SOURCE_DIR}"
                                                     SAMPLES_DIR="${PROJECT_SOURCE_DIR}/samples")
target_compile_options(diagnostics_tests PRIVATE -O0)
add_test(NAME diagnostics COMMAND diagnostics_tests)

# Writes the messages that floorc now gives into the cases. Read the diff before committing it.
add_custom_target(update-diagnostics COMMAND ${CMAKE_COMMAND} -E env FLOORC_UPDATE=1 $<TARGET_FILE:diagnostics_tests>
                  DEPENDS diagnostics_tests)
