# clockway_ship(DESTINATION BASE FILE...) puts files that the program needs at run time under
# DESTINATION, both in the build folder and in an installed tree. Each keeps its path below BASE.
function(clockway_ship destination base)
  set(copies)
  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${base})
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${base} OUTPUT_VARIABLE relative)
    cmake_path(GET relative PARENT_PATH folder)
    set(copy ${PROJECT_BINARY_DIR}/${destination}/${relative})
    add_custom_command(OUTPUT ${copy} DEPENDS ${source} COMMENT "" VERBATIM
                       COMMAND ${CMAKE_COMMAND} -E copy ${source} ${copy})
    install(FILES ${source} DESTINATION ${destination}/${folder})
    list(APPEND copies ${copy})
  endforeach()
  string(MAKE_C_IDENTIFIER "ship_${destination}" target)
  add_custom_target(${target} DEPENDS ${copies})
  add_dependencies(clockway ${target})
endfunction()
