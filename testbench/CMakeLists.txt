# Labels: `unit` also runs under the sanitizers, and `regress` only under `./run regress`.
if(BUILD_TESTING)
  pkg_check_modules(CUNIT IMPORTED_TARGET GLOBAL cunit)
  find_program(CLOCKWAY_PYTHON python3)
  if(NOT CUNIT_FOUND OR NOT CLOCKWAY_PYTHON)
    message(WARNING "The tests need CUnit (libcunit1-dev) and python3: building without them")
    set(BUILD_TESTING OFF)
  endif()
endif()

# clockway_python_test(NAME FILE) runs a unittest file, which can import cli/harness.py.
function(clockway_python_test name file)
  cmake_path(ABSOLUTE_PATH file)
  add_test(NAME ${name} COMMAND ${CLOCKWAY_PYTHON} -B ${file} ${ARGN})
  set(environment CLOCKWAY=$<TARGET_FILE:clockway> PYTHONPATH=${PROJECT_SOURCE_DIR}/testbench/cli
                  XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/test-cache)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

# cosim/ holds the bench that the program itself runs, so it is built with or without the tests.
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/cosim/CMakeLists.txt)
  add_subdirectory(cosim)
endif()
if(BUILD_TESTING)
  add_subdirectory(unit)
  add_subdirectory(cli)
  foreach(folder systemc rtl formal axi adequacy hls fuzz study)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
      add_subdirectory(${folder})
    endif()
  endforeach()
endif()
