# Each test_NAME.py drives the built program as a user would.
file(GLOB tests CONFIGURE_DEPENDS test_*.py)
foreach(source IN LISTS tests)
  cmake_path(GET source STEM stem)
  string(REPLACE "test_" "cli/" name ${stem})
  clockway_python_test(${name} ${source})
  set_tests_properties(${name} PROPERTIES LABELS cli)
endforeach()

# test_record.py links this itself; here it is held to the project's warnings.
add_library(recorded_programs OBJECT programs/habits.c)
# One builds the program again, and the other maps a cache with Yosys.
set_tests_properties(cli/adding_a_policy cli/walkthrough PROPERTIES LABELS regress)
