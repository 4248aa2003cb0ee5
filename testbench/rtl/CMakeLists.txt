# The RTL on its own. Lockstep with the C model is in ../cosim.
foreach(tool verilator yosys iverilog)
  find_program(CLOCKWAY_${tool} ${tool})
  if(NOT CLOCKWAY_${tool})
    message(WARNING "The RTL's tests need ${tool}: building without them")
    return()
  endif()
endforeach()

clockway_python_test(rtl.lint test_lint.py Corners Refusals)
clockway_python_test(rtl.four_state test_four_state.py)
clockway_python_test(rtl.policy_bits test_policy_bits.py)
clockway_python_test(rtl.synthesis test_synthesis.py Quick)

clockway_python_test(rtl.lint_yosys test_lint.py CornersInYosys)
clockway_python_test(rtl.synthesis_every_policy test_synthesis.py EveryPolicy)
set_tests_properties(rtl.lint_yosys rtl.synthesis_every_policy PROPERTIES LABELS regress TIMEOUT 3600)

# The netlist runs in the lockstep bench, and shares its tests' support.
clockway_python_test(rtl.netlist test_netlist.py Quick)
clockway_python_test(rtl.netlist_long test_netlist.py Long)
set_tests_properties(rtl.netlist_long PROPERTIES LABELS regress TIMEOUT 3600)
set_property(TEST rtl.netlist rtl.netlist_long APPEND PROPERTY ENVIRONMENT
             PYTHONPATH=${PROJECT_SOURCE_DIR}/testbench/cli:${PROJECT_SOURCE_DIR}/testbench/cosim/tests)
