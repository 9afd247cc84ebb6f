# The files of this folder are for every system. Below it, posix/ and node/ define the same functions, and so do
# linux/ and portable/. Only one of each pair is compiled.
if(EMSCRIPTEN)
    floorc_library(system floorc_base)
    file(GLOB unused posix/*.cpp linux/*.cpp portable/*.cpp)
    list(FILTER unused EXCLUDE REGEX "/portable/(executable|heap)\\.cpp$")
else()
    find_package(Threads REQUIRED)
    floorc_library(system floorc_base Threads::Threads)
    if(FLOORC_PORTABLE)
        file(GLOB unused node/*.cpp linux/*.cpp)
    else()
        file(GLOB unused node/*.cpp portable/*.cpp)
    endif()
endif()
# Only the floorc command takes the allocator, and compiles it itself.
set_source_files_properties(${unused} mimalloc/allocator.cpp PROPERTIES HEADER_FILE_ONLY ON)
