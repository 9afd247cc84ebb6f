find_package(Threads REQUIRED)
floorc_library(system floorc_base Threads::Threads)

# linux/ and portable/ define the same functions, and only one of the two is compiled.
if(FLOORC_PORTABLE)
    file(GLOB unused linux/*.cpp)
else()
    file(GLOB unused portable/*.cpp)
endif()
# Only the floorc command takes the allocator, and compiles it itself.
set_source_files_properties(${unused} mimalloc/allocator.cpp PROPERTIES HEADER_FILE_ONLY ON)
