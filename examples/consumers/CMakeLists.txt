# The installed library from CMake. Give -DCMAKE_PREFIX_PATH=PREFIX if it is in an unusual place.
cmake_minimum_required(VERSION 3.13)
project(decay C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(poisim REQUIRED IMPORTED_TARGET poisim>=0.1)

add_executable(decay decay.c)
target_link_libraries(decay PRIVATE PkgConfig::poisim)
