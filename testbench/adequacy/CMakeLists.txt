# `./run coverage` and `./run mutants` measure the benches. This tests how they count.
clockway_python_test(adequacy test_adequacy.py)
set_property(TEST adequacy APPEND PROPERTY ENVIRONMENT
             PYTHONPATH=${PROJECT_SOURCE_DIR}/testbench/cosim/tests:${PROJECT_SOURCE_DIR}/testbench/rtl)
