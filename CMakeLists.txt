cmake_minimum_required(VERSION 3.20)
project(eupnea VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(eupnea STATIC ${core_sources})
target_include_directories(eupnea PUBLIC core/include core)
target_include_directories(eupnea SYSTEM PUBLIC /usr/include/eigen3)
target_compile_options(eupnea PRIVATE -Wall -Wextra -ffp-contract=off)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/core/*.cpp)
add_executable(core_tests ${test_sources})
target_include_directories(core_tests PRIVATE tests/core)
target_link_libraries(core_tests PRIVATE eupnea)
