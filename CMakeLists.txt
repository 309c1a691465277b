cmake_minimum_required(VERSION 3.20)
file(READ ${CMAKE_CURRENT_SOURCE_DIR}/package.json package)
string(JSON version GET "${package}" version)
project(eupnea VERSION ${version} LANGUAGES CXX)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS package.json)

option(EUPNEA_TESTS "Build the tests and the native driver" OFF)
option(EUPNEA_SANITIZE "Check addresses and undefined behaviour at run time" OFF)
option(EUPNEA_FIT "Leave out the weights of `fusion`, which scripts/fit sets through its probe" OFF)
option(EUPNEA_SIMD "Use SIMD instructions in WebAssembly" ON)
option(EUPNEA_UNITY "Compile the files of a folder together, which halves a first build" ON)

if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

# A fused multiply-add rounds once where WebAssembly rounds twice, so the two builds would drift apart.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off)
if(EUPNEA_UNITY)
  # GCC takes an included source for a header, in which a member of a file-local type would be a fault.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endif()
if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions -mnontrapping-fptoint -msign-ext $<$<BOOL:${EUPNEA_SIMD}>:-msimd128>)
endif()

include(scripts/libraries.cmake)
include(scripts/unity.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
file(GLOB simulator_sources CONFIGURE_DEPENDS core/sim/*.cpp)
file(GLOB night_sources CONFIGURE_DEPENDS core/events/night/*.cpp)
file(GLOB rare_sources CONFIGURE_DEPENDS core/*/papers/*.cpp core/hrv/*.cpp)
set(weight_sources ${PROJECT_SOURCE_DIR}/core/methods/fusion_model.cpp)
list(REMOVE_ITEM core_sources ${simulator_sources} ${night_sources} ${rare_sources} ${weight_sources})
unite(core ${core_sources})
unite(rare ${rare_sources})
unite(night ${night_sources})
unite(simulator ${simulator_sources})

add_library(eupnea STATIC ${core} ${night} ${rare})
if(NOT EUPNEA_FIT)
  target_sources(eupnea PRIVATE ${weight_sources})
endif()
if(EMSCRIPTEN)
  # Every page loads this code, and it seldom runs, so its size matters more than its speed.
  set(small -O2 -fno-unroll-loops -fno-vectorize -fno-slp-vectorize -mllvm -inline-threshold=25)
  set_source_files_properties(${night} ${rare} PROPERTIES COMPILE_OPTIONS "${small}")
endif()
add_library(eupnea::eupnea ALIAS eupnea)
target_compile_features(eupnea PUBLIC cxx_std_20)
target_include_directories(eupnea PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core>
  $<INSTALL_INTERFACE:include>)
target_link_libraries(eupnea PUBLIC $<BUILD_INTERFACE:eupnea_libraries>)
if(EUPNEA_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_options(eupnea PUBLIC ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
  target_link_options(eupnea PUBLIC ${sanitizers})
endif()

add_library(eupnea_simulator STATIC EXCLUDE_FROM_ALL ${simulator})
target_link_libraries(eupnea_simulator PUBLIC eupnea)

# Everyone waits for this build. The native one has no such header, and so finds a missing #include.
if(EMSCRIPTEN AND EUPNEA_UNITY)
  set(standard algorithm array cmath complex deque functional map memory numeric optional span string vector)
  list(TRANSFORM standard REPLACE ".+" "<\\0>")
  target_precompile_headers(eupnea PRIVATE ${standard})
  target_precompile_headers(eupnea_simulator REUSE_FROM eupnea)
endif()

# Each source by itself, so that compile_commands.json serves editors and clang-tidy.
add_library(eupnea_apart OBJECT EXCLUDE_FROM_ALL ${core_sources} ${night_sources} ${rare_sources} ${simulator_sources})
target_link_libraries(eupnea_apart PRIVATE eupnea)

if(EMSCRIPTEN)
  file(GLOB binding_sources CONFIGURE_DEPENDS wasm/bindings/*.cpp)
  target_sources(eupnea_apart PRIVATE ${binding_sources})
  list(FILTER binding_sources EXCLUDE REGEX "/bytes\\.cpp$")
  unite(bindings ${binding_sources})
  set_source_files_properties(${bindings} PROPERTIES COMPILE_OPTIONS "${small}")
  add_executable(engine ${bindings})
  # From 4.0, Emscripten's memcpy uses WebAssembly's own instructions for copying.
  if(EMSCRIPTEN_VERSION VERSION_LESS 4)
    target_sources(engine PRIVATE wasm/bindings/bytes.cpp)
    set_source_files_properties(wasm/bindings/bytes.cpp PROPERTIES COMPILE_OPTIONS -fno-builtin)
  endif()
  target_link_libraries(engine PRIVATE eupnea_simulator)
  set(stack $<IF:$<VERSION_LESS:${EMSCRIPTEN_VERSION},3.1.27>,TOTAL_STACK,STACK_SIZE>)
  # Without dynamic execution the glue calls no `eval`, which a strict Content Security Policy forbids.
  target_link_options(engine PRIVATE
    --bind -fwasm-exceptions -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0
    -sFILESYSTEM=0 -sINCOMING_MODULE_JS_API=wasmBinary
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=4MB -s${stack}=1MB)
  # Binaryen would merge most stages into a few huge functions, in which a browser runs out of registers.
  target_link_options(engine PRIVATE -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=40)
  return()
endif()

set_target_properties(eupnea PROPERTIES POSITION_INDEPENDENT_CODE ON)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(eupnea-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS eupnea EXPORT eupnea ARCHIVE DESTINATION lib)
install(DIRECTORY core/include/ DESTINATION include)
install(EXPORT eupnea NAMESPACE eupnea:: FILE eupnea-config.cmake DESTINATION lib/cmake/eupnea)
install(FILES ${PROJECT_BINARY_DIR}/eupnea-config-version.cmake DESTINATION lib/cmake/eupnea)

if(EUPNEA_TESTS)
  file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/core/*.cpp)
  unite(tests ${test_sources})
  add_executable(core_tests ${tests})
  add_library(core_tests_apart OBJECT EXCLUDE_FROM_ALL ${test_sources})
  foreach(target core_tests core_tests_apart)
    target_include_directories(${target} PRIVATE tests/core)
    target_compile_definitions(${target} PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
    target_link_libraries(${target} PRIVATE eupnea_simulator eupnea_doctest)
  endforeach()
  if(EUPNEA_SANITIZE)
    # The tests take longer to optimise than to run.
    set_source_files_properties(${tests} PROPERTIES COMPILE_OPTIONS -Og)
  endif()

  add_executable(native_driver tests/support/native_driver.cpp)
  target_link_libraries(native_driver PRIVATE eupnea)

  # For scripts/fit.
  set_target_properties(eupnea_simulator PROPERTIES POSITION_INDEPENDENT_CODE ON)
  file(GLOB probe_sources CONFIGURE_DEPENDS scripts/fit/*.cpp)
  add_library(fit_probe MODULE EXCLUDE_FROM_ALL ${probe_sources})
  target_link_libraries(fit_probe PRIVATE eupnea_simulator)
  # Only what describes the minutes, so that it builds while the weights are out of date.
  list(FILTER night_sources EXCLUDE REGEX "/(model|night_stage|periodic_finder)\\.cpp$")
  add_library(night_probe MODULE EXCLUDE_FROM_ALL scripts/fit/night/probe.cpp core/dsp/fft.cpp ${night_sources})
  target_compile_features(night_probe PRIVATE cxx_std_20)
  target_include_directories(night_probe PRIVATE core core/include)
  target_link_libraries(night_probe PRIVATE eupnea_libraries)

  enable_testing()
  add_test(NAME core COMMAND core_tests)
endif()
