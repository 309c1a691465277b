# The header-only libraries: the system's copy where there is one, and otherwise a pinned release.

include(FetchContent)

# Sets `<name>_DIR` to the folder that holds `header`.
function(find_or_fetch name header repository tag)
  find_path(${name}_HEADERS ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
    PATH_SUFFIXES ${ARGN} NO_CMAKE_FIND_ROOT_PATH)
  if(${name}_HEADERS)
    set(${name}_DIR ${${name}_HEADERS} PARENT_SCOPE)
    return()
  endif()
  message(NOTICE "${name} is not installed: fetching ${tag} from ${repository}")
  # A SOURCE_SUBDIR that does not exist keeps the library's own CMake project out of this one.
  FetchContent_Declare(${name} GIT_REPOSITORY ${repository} GIT_TAG ${tag} GIT_SHALLOW ON SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(${name})
  set(${name}_DIR ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

find_or_fetch(eigen Eigen/Core https://gitlab.com/libeigen/eigen.git 3.4.0 eigen3)
find_or_fetch(kissfft kissfft.hh https://github.com/mborgerding/kissfft.git 131.1.0 kissfft)

# Emscripten must not see the system's include folder, so KissFFT's one header is copied out of it.
configure_file(${kissfft_DIR}/kissfft.hh ${PROJECT_BINARY_DIR}/include/kissfft/kissfft.hh COPYONLY)

add_library(eupnea_libraries INTERFACE)
target_include_directories(eupnea_libraries SYSTEM INTERFACE ${eigen_DIR} ${PROJECT_BINARY_DIR}/include)
# Eigen has no SIMD for WebAssembly. Without it natively too, both builds add in the same order.
target_compile_definitions(eupnea_libraries INTERFACE EIGEN_DONT_VECTORIZE EIGEN_MPL2_ONLY)

if(EUPNEA_TESTS)
  find_or_fetch(doctest doctest/doctest.h https://github.com/doctest/doctest.git v2.4.11)
  add_library(eupnea_doctest INTERFACE)
  target_include_directories(eupnea_doctest SYSTEM INTERFACE ${doctest_DIR})
endif()
