# Installs the program and the library with its CMake and pkg-config files. None holds an absolute
# path, so the tree can be moved. The program is always in bin/, beside share/ and libexec/.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/clockway)
set(generated ${CMAKE_CURRENT_BINARY_DIR})
list(JOIN CLOCKWAY_PKG_MODULES " " CLOCKWAY_PKG_REQUIRES)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE CLOCKWAY_PKG_TO_PREFIX
           BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)

configure_file(cmake/clockway.pc.in clockway.pc @ONLY)
configure_file(cmake/clockwayConfig.cmake.in clockwayConfig.cmake @ONLY)
write_basic_package_version_file(${generated}/clockwayConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion)

install(TARGETS clockway RUNTIME DESTINATION bin)
install(TARGETS clockway_library EXPORT clockwayTargets)
install(DIRECTORY include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT clockwayTargets NAMESPACE clockway:: DESTINATION ${package_folder})
install(FILES ${generated}/clockwayConfig.cmake ${generated}/clockwayConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES ${generated}/clockway.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The manual keeps the layout of the sources, so that its links hold.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
foreach(page LICENSE README.md traces/README.md)
  cmake_path(GET page PARENT_PATH folder)
  install(FILES ${PROJECT_SOURCE_DIR}/${page} DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder})
endforeach()

# The program prints these from its own tables, so a cross build goes without them.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET clockway POST_BUILD VERBATIM
                     COMMAND $<TARGET_FILE:clockway> --man-page > ${generated}/clockway.1
                     COMMAND $<TARGET_FILE:clockway> --bash-completion > ${generated}/clockway.bash)
  install(FILES ${generated}/clockway.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${generated}/clockway.bash RENAME clockway
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
