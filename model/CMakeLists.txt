# The library, and the program over it. Each folder adds its own sources.
set(CLOCKWAY_PKG_MODULES libarchive zlib libzstd jansson)
pkg_check_modules(CLOCKWAY_DEPS REQUIRED IMPORTED_TARGET GLOBAL ${CLOCKWAY_PKG_MODULES})

add_library(clockway_library STATIC)
set_target_properties(clockway_library PROPERTIES
  OUTPUT_NAME clockway EXPORT_NAME clockway POSITION_INDEPENDENT_CODE ON
  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(clockway_library PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(clockway_library PUBLIC PkgConfig::CLOCKWAY_DEPS m -pthread)
target_compile_options(clockway_library PRIVATE -fno-semantic-interposition)

# clockway_avx2_sources(FILE...) adds files that run only where cw_host_has_avx2() says so.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  set(CLOCKWAY_AVX2 1)
else()
  set(CLOCKWAY_AVX2 0)
endif()
target_compile_definitions(clockway_library PUBLIC $<BUILD_INTERFACE:CW_BUILD_AVX2=${CLOCKWAY_AVX2}>)
function(clockway_avx2_sources)
  if(CLOCKWAY_AVX2)
    target_sources(clockway_library PRIVATE ${ARGN})
    set_source_files_properties(${ARGN} TARGET_DIRECTORY clockway_library
                                PROPERTIES COMPILE_OPTIONS "-mavx2;-mbmi;-mbmi2;-mpopcnt")
  endif()
endfunction()

add_executable(clockway)
set_target_properties(clockway PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(clockway PRIVATE clockway_library)

foreach(folder base core trace sim report export api cli tlm)
  add_subdirectory(${folder})
endforeach()

include(cmake/Install.cmake)
