# The proofs of docs/proofs.md.
foreach(tool yosys yosys-abc yosys-smtbmc z3)
  find_program(CLOCKWAY_${tool} ${tool})
  if(NOT CLOCKWAY_${tool})
    message(WARNING "The proofs need ${tool}: building without them")
    return()
  endif()
endforeach()

# proof(LABEL NAME FILE CLASS...)
function(proof label name)
  clockway_python_test(formal.${name} ${ARGN})
  set_tests_properties(formal.${name} PROPERTIES LABELS ${label} TIMEOUT 3600
                       ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/testbench/rtl)
endfunction()

proof(formal cache test_cache.py Quick)
proof(formal policies test_policies.py Psel Victims)
proof(regress cache_long test_cache.py Long)
