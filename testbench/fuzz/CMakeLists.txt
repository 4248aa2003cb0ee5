# The fuzz target is always compiled, so that it cannot rot, and linked only by `./run fuzz`.
option(CLOCKWAY_FUZZ "Link the libFuzzer target; needs clang" OFF)

add_library(fuzz_reader_target OBJECT fuzz_reader.c ../unit/support/read_trace.c)
target_include_directories(fuzz_reader_target PRIVATE ../unit)
target_link_libraries(fuzz_reader_target PUBLIC clockway_library)

if(CLOCKWAY_FUZZ)
  # The simulator's loops take clang many minutes under the sanitizers, and are not fuzzed.
  get_target_property(sources clockway_library SOURCES)
  list(FILTER sources INCLUDE REGEX "/model/(base|trace)/")
  set_target_properties(clockway_library PROPERTIES SOURCES "${sources}")
  target_compile_options(clockway_library PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(fuzz_reader)
  target_link_libraries(fuzz_reader PRIVATE fuzz_reader_target)
  target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
endif()
