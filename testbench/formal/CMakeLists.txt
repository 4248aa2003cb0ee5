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

proof(formal psel test_policies.py Psel)
foreach(subject cache axi policies)
  proof(formal ${subject} test_${subject}.py Quick)
  proof(regress ${subject}_long test_${subject}.py Long)
endforeach()
