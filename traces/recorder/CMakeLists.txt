# The Valgrind tool behind `clockway record`: a static program with no C library.
pkg_check_modules(VALGRIND QUIET valgrind)
if(VALGRIND_FOUND)
  pkg_get_variable(platform valgrind platform)
  pkg_get_variable(load_address valgrind valt_load_address)
  find_library(VALGRIND_CORE coregrind-${platform} HINTS ${VALGRIND_LIBRARY_DIRS})
endif()
if(NOT VALGRIND_CORE OR NOT platform STREQUAL "amd64-linux")
  message(STATUS "Valgrind's libraries for x86-64 Linux were not found: `record` will not run")
  return()
endif()

# Sanitizers, coverage and hardening flags all need a C library.
set(CMAKE_C_FLAGS "")
set(CMAKE_EXE_LINKER_FLAGS "")
set_directory_properties(PROPERTIES LINK_OPTIONS "")

add_executable(clockway_recorder channel.c instrument.c main.c startup.c)
set_target_properties(clockway_recorder PROPERTIES
  OUTPUT_NAME recorder RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/clockway
  C_EXTENSIONS ON POSITION_INDEPENDENT_CODE OFF INTERPROCEDURAL_OPTIMIZATION OFF
  SKIP_BUILD_RPATH ON INSTALL_RPATH "")
target_include_directories(clockway_recorder PRIVATE ${PROJECT_SOURCE_DIR}/model)
target_include_directories(clockway_recorder SYSTEM PRIVATE ${VALGRIND_INCLUDE_DIRS})
target_compile_definitions(clockway_recorder PRIVATE
  VGA_amd64=1 VGO_linux=1 VGP_amd64_linux=1 VGPV_amd64_linux_vanilla=1)
target_compile_options(clockway_recorder PRIVATE
  -fno-sanitize=all -fno-stack-protector -fno-strict-aliasing -ffreestanding)
target_link_options(clockway_recorder PRIVATE
  -static -nostdlib -Wl,-u,_start -Wl,-Ttext-segment=${load_address} -Wl,--strip-debug
  -Wl,--wrap=vgPlain_di_notify_mmap)
# Some builds of Valgrind keep what libgcc asks of a C library in an archive of its own.
find_library(VALGRIND_GCC_SUPPORT gcc-sup-${platform} HINTS ${VALGRIND_LIBRARY_DIRS})
target_link_libraries(clockway_recorder PRIVATE
  ${VALGRIND_LDFLAGS} $<$<BOOL:${VALGRIND_GCC_SUPPORT}>:${VALGRIND_GCC_SUPPORT}>)

add_dependencies(clockway clockway_recorder)
install(TARGETS clockway_recorder RUNTIME DESTINATION libexec/clockway)
install(FILES COPYING NOTICE DESTINATION ${CMAKE_INSTALL_DOCDIR}/traces/recorder)
