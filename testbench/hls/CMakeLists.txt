foreach(name export csim subset bambu)
  clockway_python_test(hls/${name} test_${name}.py)
endforeach()
set_tests_properties(hls/bambu PROPERTIES SKIP_RETURN_CODE 77)

# An exported project compiles hls/. Here it is held to the project's warnings and to clang-tidy.
set(hls ${PROJECT_SOURCE_DIR}/hls)
file(GLOB sources CONFIGURE_DEPENDS ${hls}/*.c ${hls}/bench/*.c ${hls}/spmv/*.c)
add_library(hls_sources OBJECT ${sources} widths.c)
target_include_directories(hls_sources PUBLIC . ${PROJECT_SOURCE_DIR})
target_compile_definitions(hls_sources PRIVATE CW_HLS_TRACE="unused.trace")
target_link_libraries(hls_sources PRIVATE clockway_library)

if(CLOCKWAY_VERILATOR AND CMAKE_CXX_COMPILER)
  enable_language(CXX)
  set(verilated ${CMAKE_CURRENT_BINARY_DIR}/verilated)
  execute_process(COMMAND ${CLOCKWAY_VERILATOR} --cc --prefix Vtop --Mdir ${verilated}
                          ${CMAKE_CURRENT_SOURCE_DIR}/ports.v)
  execute_process(COMMAND ${CLOCKWAY_VERILATOR} --getenv VERILATOR_ROOT
                  OUTPUT_VARIABLE verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)
  add_library(hls_benches_for_lint OBJECT EXCLUDE_FROM_ALL
              ${hls}/bench/generated.cpp ${hls}/spmv/generated.cpp)
  set_target_properties(hls_benches_for_lint PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_include_directories(hls_benches_for_lint PRIVATE . ${PROJECT_SOURCE_DIR})
  target_include_directories(hls_benches_for_lint SYSTEM PRIVATE
                             ${verilated} ${verilator_root}/include ${verilator_root}/include/vltstd)
endif()
