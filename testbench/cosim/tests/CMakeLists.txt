add_executable(test_cosim_checks test_checks.c)
add_executable(cosim_scenarios scenarios.c)
add_executable(cosim_mixed_trace mixed_trace.c)
add_executable(cosim_shrink shrink.c)
foreach(target test_cosim_checks cosim_scenarios cosim_mixed_trace cosim_shrink)
  target_link_libraries(${target} PRIVATE clockway_bench test_support)
endforeach()
add_test(NAME unit/cosim_checks COMMAND test_cosim_checks)
set_tests_properties(unit/cosim_checks PROPERTIES LABELS unit)

# cosim_test(LABEL NAME FILE ARG...)
function(cosim_test label name)
  clockway_python_test(cosim/${name} ${ARGN})
  set_tests_properties(cosim/${name} PROPERTIES LABELS ${label} TIMEOUT 1200)
  set_property(TEST cosim/${name} APPEND PROPERTY ENVIRONMENT
               CLOCKWAY_TEST_PROGRAMS=${CMAKE_CURRENT_BINARY_DIR})
endfunction()

cosim_test(cosim faults test_faults.py)
cosim_test(cosim builds test_builds.py)
cosim_test(cosim command test_command.py Command Throughput Contract)
cosim_test(regress fst test_command.py Fst)
cosim_test(regress leaks test_command.py Leaks)

# Every configuration has a long run, and those marked `ci` have a short one too.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS configurations.txt)
file(STRINGS configurations.txt lines REGEX "^[a-z]")
foreach(line IN LISTS lines)
  separate_arguments(columns UNIX_COMMAND "${line}")
  list(POP_FRONT columns name tier)
  cosim_test(regress long/${name} test_lockstep.py long ${columns})
  if(tier STREQUAL "ci")
    cosim_test(cosim short/${name} test_lockstep.py short ${columns})
  endif()
endforeach()

# The matrix. The inner loops choose the build, so that tests which run together need different ones.
# Each geometry is: size, ways, line, bus bits, address bits and MSHRs.
set(geometry_tiny 256 2 16 32 48 2)
set(geometry_wide 4K 16 32 256 64 16 touch)
set(geometry_deep 64K 8 64 64 48 4)
file(GLOB policies CONFIGURE_DEPENDS RELATIVE ${rtl}/policy ${rtl}/policy/*.sv)
list(TRANSFORM policies REPLACE "\\.sv$" "")
list(TRANSFORM policies REPLACE "_" "-")
foreach(seed 1 2)
  foreach(trace mix gcc sqlite)
    foreach(geometry tiny wide deep)
      foreach(policy IN LISTS policies)
        cosim_test(regress matrix/${policy}/${geometry}/${trace}/${seed} test_matrix.py ${trace}
                   ${seed} ${policy} ${geometry_${geometry}})
      endforeach()
    endforeach()
  endforeach()
endforeach()

# The harness is compiled only when cosim runs. This target is never built: it tells clang-tidy how
# to compile the harness, against the headers of one configuration.
find_program(CLOCKWAY_VERILATOR verilator)
include(CheckLanguage)
check_language(CXX)
if(CLOCKWAY_VERILATOR AND CMAKE_CXX_COMPILER)
  enable_language(CXX)
  set(verilated ${CMAKE_CURRENT_BINARY_DIR}/verilated)
  if(${rtl}/clockway_cache.sv IS_NEWER_THAN ${verilated}/Vrtl.h)
    list(FILTER rtl_files INCLUDE REGEX "\\.sv$")
    execute_process(COMMAND ${CLOCKWAY_VERILATOR} --cc --trace -Wno-fatal --prefix Vrtl
                            --top-module clockway_cache --Mdir ${verilated} -I${rtl} ${rtl_files}
                    OUTPUT_QUIET ERROR_QUIET)
  endif()
  execute_process(COMMAND ${CLOCKWAY_VERILATOR} --getenv VERILATOR_ROOT
                  OUTPUT_VARIABLE verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)
  add_library(harness_for_lint OBJECT EXCLUDE_FROM_ALL ../harness/harness.cpp ../harness/runtime.cpp)
  set_target_properties(harness_for_lint PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_compile_definitions(harness_for_lint PRIVATE VM_TRACE=1 VM_TRACE_FST=0)
  target_include_directories(harness_for_lint PRIVATE ${PROJECT_SOURCE_DIR}/model)
  target_include_directories(harness_for_lint SYSTEM PRIVATE
                             ${verilated} ${verilator_root}/include ${verilator_root}/include/vltstd)
endif()
