find_package(Boost CONFIG REQUIRED COMPONENTS program_options)
find_package(Threads REQUIRED)

floorc_library(driver floorc_sema floorc_opt floorc_riscv floorc_link floorc_interp floorc_views
               Boost::program_options Threads::Threads)
set_source_files_properties(driver.cpp PROPERTIES COMPILE_DEFINITIONS FLOORC_VERSION="${PROJECT_VERSION}")

add_executable(floorc main.cpp)
target_link_libraries(floorc floorc_driver)
add_executable(latc latc/main.cpp)
target_link_libraries(latc floorc_driver)
