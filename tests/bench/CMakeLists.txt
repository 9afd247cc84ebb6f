# scripts/bench compiles the C++ twins for RISC-V. This target, which is never built, shows them to the linters.
file(GLOB twins CONFIGURE_DEPENDS programs/*.cpp)
add_library(bench_twins OBJECT EXCLUDE_FROM_ALL ${twins})
target_include_directories(bench_twins PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
