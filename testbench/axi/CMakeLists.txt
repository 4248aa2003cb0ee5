# The AXI4 wrapper. Its tests run in the Python environment that `./run test` makes.
set(CLOCKWAY_PYTHON ${PROJECT_SOURCE_DIR}/build/axi/venv/bin/python)
if(NOT EXISTS ${CLOCKWAY_PYTHON} OR NOT CLOCKWAY_iverilog)
  message(STATUS "The AXI wrapper's tests need the RTL's tools, and testbench/axi/requirements.txt "
                 "in build/axi/venv: building without them")
  return()
endif()

clockway_python_test(axi.tools test_tools.py Quick)
clockway_python_test(axi.cocotb test_axi.py Quick)
clockway_python_test(axi.faults test_axi.py Faults)

clockway_python_test(axi.synthesis test_tools.py Synthesis)
clockway_python_test(axi.cocotb_every_policy test_axi.py Long)
clockway_python_test(axi.more_faults test_axi.py MoreFaults)
set_tests_properties(axi.synthesis axi.cocotb_every_policy axi.more_faults
                     PROPERTIES LABELS regress TIMEOUT 3600)

get_property(tests DIRECTORY PROPERTY TESTS)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT
             PYTHONPATH=${PROJECT_SOURCE_DIR}/testbench/cli:${PROJECT_SOURCE_DIR}/testbench/rtl)
