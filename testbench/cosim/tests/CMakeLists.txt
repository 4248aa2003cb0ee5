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
