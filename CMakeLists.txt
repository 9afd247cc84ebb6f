cmake_minimum_required(VERSION 3.20)
project(floorc VERSION 0.1.0 LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(FLOORC_WERROR "Treat the C++ compiler's warnings as errors" OFF)
option(FLOORC_SANITISE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
string(COMPARE NOTEQUAL ${CMAKE_SYSTEM_NAME} Linux isNotLinux)
option(FLOORC_PORTABLE "Use src/system/portable in place of the calls that only Linux has" ${isNotLinux})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# -O3 builds much more slowly and gives a compiler no faster.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# Folding and the interpreter must round each real operation as the target does.
add_compile_options(-Wall -Wextra -ffp-contract=off $<$<BOOL:${FLOORC_WERROR}>:-Werror>)
if(FLOORC_SANITISE)
    set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

if(EMSCRIPTEN)
    include(cmake/webassembly.cmake)
else()
    include(cmake/dependencies.cmake)
endif()
include(cmake/embed.cmake)
include(cmake/library.cmake)

# Each library depends only on those before it.
foreach(library base diag ast syntax languages sema tac lower opt riscv link views pipeline editor system interp stepper generator
                judge tools)
    add_subdirectory(src/${library})
endforeach()

# scripts/package packs the WebAssembly modules.
if(EMSCRIPTEN)
    return()
endif()

add_subdirectory(packaging)

include(CTest)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
