# A compiled C++ library links only with the standard library that it was built for. Debian's are built for
# libstdc++, so a build with libc++ takes {fmt} from its headers alone and compiles GoogleTest from its source.
include(CheckCXXSourceCompiles)

check_cxx_source_compiles("#include <version>\nint main() { return _LIBCPP_VERSION; }" FLOORC_HAS_LIBCXX)

find_package(fmt REQUIRED)
if(FLOORC_HAS_LIBCXX)
    set(FLOORC_FMT fmt::fmt-header-only)
else()
    set(FLOORC_FMT fmt::fmt)
endif()

find_package(Iconv REQUIRED)
set(FLOORC_ICONV Iconv::Iconv)
find_package(nlohmann_json 3 REQUIRED)
set(FLOORC_JSON nlohmann_json::nlohmann_json)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

set(FLOORC_GOOGLETEST_SOURCE /usr/src/googletest CACHE PATH "GoogleTest's source, for a build with libc++")

# Defines the target GTest::gmock_main.
macro(floorc_find_googletest)
    if(FLOORC_HAS_LIBCXX AND EXISTS ${FLOORC_GOOGLETEST_SOURCE}/CMakeLists.txt)
        set(INSTALL_GTEST OFF CACHE BOOL "Install GoogleTest with floorc")
        add_subdirectory(${FLOORC_GOOGLETEST_SOURCE} googletest EXCLUDE_FROM_ALL)
        foreach(library gtest gmock gmock_main)
            target_compile_options(${library} PRIVATE -w -O0)
        endforeach()
        if(NOT TARGET GTest::gmock_main)
            add_library(GTest::gmock_main ALIAS gmock_main)
        endif()
    else()
        find_package(GTest REQUIRED)
    endif()
endmacro()
