cmake_minimum_required(VERSION 3.20)
project(eupnea_python LANGUAGES CXX)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

add_subdirectory(.. engine EXCLUDE_FROM_ALL)

nanobind_add_module(_engine NB_SUPPRESS_WARNINGS bindings.cpp)
target_link_libraries(_engine PRIVATE eupnea)

install(TARGETS _engine LIBRARY DESTINATION eupnea)
install(FILES ../LICENSE ../THIRD_PARTY_NOTICES.md DESTINATION ${SKBUILD_METADATA_DIR}/licenses)
