clockway_python_test(study/cut_down test_study.py CutDown)
clockway_python_test(study/whole test_study.py Whole)
set_tests_properties(study/whole PROPERTIES LABELS regress)
