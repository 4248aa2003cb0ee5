# The lockstep bench is part of the program. It needs Verilator only when it runs.
add_library(clockway_bench STATIC bench.c build.c compare.c finding.c flat.c protocol.c rtl.c)
target_include_directories(clockway_bench PUBLIC ${PROJECT_SOURCE_DIR}/testbench)
target_link_libraries(clockway_bench PUBLIC clockway_library ${CMAKE_DL_LIBS})
target_link_libraries(clockway PRIVATE clockway_bench)

set(rtl ${PROJECT_SOURCE_DIR}/rtl_ref)
file(GLOB_RECURSE rtl_files CONFIGURE_DEPENDS ${rtl}/*.sv ${rtl}/*.svh ${rtl}/*.core)
clockway_ship(share/clockway/rtl_ref ${rtl} ${rtl_files})
file(CREATE_LINK ${rtl} ${PROJECT_BINARY_DIR}/checkout_rtl SYMBOLIC)
clockway_ship(share/clockway/cosim ${CMAKE_CURRENT_SOURCE_DIR}/harness
              abi.h build-rtl harness.cpp inputs.def outputs.def runtime.cpp runtime.h)
clockway_ship(share/clockway/cosim/core/cycle ${PROJECT_SOURCE_DIR}/model/core/cycle ports.h)

if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
