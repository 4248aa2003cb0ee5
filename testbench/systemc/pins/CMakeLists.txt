# The pin-level bench, once with the RTL as it is and once with a planted fault.
find_program(CLOCKWAY_VERILATOR verilator)
if(NOT CLOCKWAY_VERILATOR)
  message(STATUS "The pin-level bench is left out: it needs Verilator")
  return()
endif()
execute_process(COMMAND ${CLOCKWAY_VERILATOR} --getenv VERILATOR_ROOT
                OUTPUT_VARIABLE verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)
set(runtime ${verilator_root}/include)
set(rtl ${PROJECT_SOURCE_DIR}/rtl_ref)
set(verilate ${CMAKE_CURRENT_SOURCE_DIR}/verilate)
set(here ${CMAKE_CURRENT_BINARY_DIR})
file(GLOB_RECURSE rtl_files CONFIGURE_DEPENDS ${rtl}/*.sv ${rtl}/*.svh)
include_directories(SYSTEM ${runtime} ${runtime}/vltstd)
add_compile_definitions(VM_SC=1)

# clang-tidy needs the headers before anything is built.
if(${rtl}/clockway_cache.sv IS_NEWER_THAN ${here}/sound/Vrtl.h)
  execute_process(COMMAND ${verilate} ${rtl} ${here}/sound "" OUTPUT_QUIET ERROR_QUIET)
endif()

file(CONFIGURE OUTPUT runtime.cpp CONTENT
     "#include <verilated.cpp>\n#include <verilated_dpi.cpp>\n#include <verilated_threads.cpp>\n")
add_library(pin_bench_objects OBJECT bridge.c main.cpp ${here}/runtime.cpp)
target_include_directories(pin_bench_objects SYSTEM PRIVATE ${here}/sound)
target_link_libraries(pin_bench_objects PUBLIC clockway_bench PkgConfig::SYSTEMC)

# pin_bench(NAME SED-SCRIPT). A fault changes no port, so both programs share the bench's objects.
function(pin_bench name edit)
  add_custom_command(OUTPUT ${here}/${name}/all.cpp ${here}/${name}/Vrtl.h
                     COMMAND ${verilate} ${rtl} ${here}/${name} "${edit}"
                     DEPENDS ${verilate} ${rtl_files} VERBATIM)
  add_custom_target(verilate_${name} DEPENDS ${here}/${name}/all.cpp)
  add_executable(pin_bench_${name} ${here}/${name}/all.cpp)
  target_compile_options(pin_bench_${name} PRIVATE -w)
  target_link_libraries(pin_bench_${name} PRIVATE pin_bench_objects)
  add_dependencies(pin_bench_${name} verilate_${name})
endfunction()

pin_bench(sound "s/^//")
# A write to the last byte of the bus is lost. No count changes, so only the data can show it.
pin_bench(faulty "s/? strb_i/? strb_i \\& 16'h7fff/")
add_dependencies(pin_bench_objects verilate_sound)

clockway_python_test(systemc/pins test_pins.py)
set_tests_properties(systemc/pins PROPERTIES LABELS systemc TIMEOUT 600)
set_property(TEST systemc/pins APPEND PROPERTY ENVIRONMENT SC_COPYRIGHT_MESSAGE=DISABLE)
