# The SystemC benches. They are not built under the sanitizers, which cannot follow SystemC's own
# stacks, and not optimised, since they take longer to compile than to run.
pkg_check_modules(SYSTEMC QUIET IMPORTED_TARGET systemc)
include(CheckLanguage)
check_language(CXX)
if(NOT SYSTEMC_FOUND OR NOT CMAKE_CXX_COMPILER OR CLOCKWAY_SANITIZE)
  message(STATUS "The SystemC benches are left out: they need libsystemc-dev, and no sanitizer")
  return()
endif()
enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-O0>)

add_executable(tlm_bench tlm/main.cpp)
target_include_directories(tlm_bench PRIVATE ${PROJECT_SOURCE_DIR}/model/tlm ..)
target_link_libraries(tlm_bench PRIVATE test_support PkgConfig::SYSTEMC)
add_test(NAME systemc/tlm_directed COMMAND tlm_bench)
clockway_python_test(systemc/tlm test_tlm.py)

get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES LABELS systemc TIMEOUT 600)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT SC_COPYRIGHT_MESSAGE=DISABLE)

add_subdirectory(pins)
