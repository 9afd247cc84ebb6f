find_package(Threads REQUIRED)
floorc_library(system floorc_base Threads::Threads)

# linux/ and portable/ define the same functions, and only one of the two is compiled.
if(FLOORC_PORTABLE)
    file(GLOB unused linux/*.cpp)
else()
    file(GLOB unused portable/*.cpp)
endif()
set_source_files_properties(${unused} PROPERTIES HEADER_FILE_ONLY ON)
