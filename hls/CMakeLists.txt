# The files that `clockway export` copies into a project, in the layout that they have there.
set(template share/clockway/project)
set(here ${CMAKE_CURRENT_SOURCE_DIR})
file(GLOB hls_files CONFIGURE_DEPENDS *.c *.h bench/* spmv/*)
set(core ${PROJECT_SOURCE_DIR}/model/core)
file(GLOB core_files CONFIGURE_DEPENDS ${core}/*.h ${core}/policy/*)

clockway_ship(${template} ${here}/project Makefile README.md)
clockway_ship(${template} ${PROJECT_SOURCE_DIR} LICENSE)
clockway_ship(${template}/hls ${here} ${hls_files} bambu.mk synth vitis.tcl)
clockway_ship(${template}/core ${core} ${core_files})
clockway_ship(${template}/core ${PROJECT_BINARY_DIR}/model/core policy_headers.h)
