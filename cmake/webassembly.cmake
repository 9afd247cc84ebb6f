# The build with Emscripten, which scripts/package starts. The programs are bare WebAssembly modules with no
# JavaScript of Emscripten's: packaging/wasm loads them.
set(FLOORC_UTF8PROC_SOURCE "" CACHE PATH "utf8proc's source, as no system has that library built for WebAssembly")
set(FLOORC_SYSTEM_HEADERS /usr/include CACHE PATH "The folder that has fmt/ and nlohmann/")

enable_language(C)
# The module is downloaded and compiled each time that a page opens, so its size counts as much as its speed.
set(CMAKE_CXX_FLAGS_RELEASE "-Os -DNDEBUG")
add_compile_options(-fwasm-exceptions)
# Above -O1, linking runs Binaryen's optimiser, which conda-forge has in an older version than its Emscripten needs.
add_link_options(-O1 -Wno-version-check)
add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=64MB -sINITIAL_HEAP=64MB)

add_library(utf8proc STATIC ${FLOORC_UTF8PROC_SOURCE}/utf8proc.c)
target_include_directories(utf8proc SYSTEM PUBLIC ${FLOORC_UTF8PROC_SOURCE})
target_compile_options(utf8proc PRIVATE -w)
set(UTF8PROC_LIBRARY utf8proc)

# These two are only headers. They are reached through links, as the rest of their folder is for this machine.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
foreach(library fmt nlohmann)
    file(CREATE_LINK ${FLOORC_SYSTEM_HEADERS}/${library} ${headers}/${library} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${headers})
add_compile_definitions(FMT_HEADER_ONLY)

# floorc_module(TARGET) links a program as TARGET.wasm.
function(floorc_module target)
    set_target_properties(${target} PROPERTIES SUFFIX .wasm)
    target_link_options(${target} PRIVATE -sSTANDALONE_WASM -Wl,--strip-all -sEXPORTED_FUNCTIONS=_malloc,_free ${ARGN})
endfunction()
