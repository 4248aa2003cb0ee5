# The Debian package, which `./run deb` makes. dpkg-shlibdeps finds the shared libraries.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The clockway project")
set(CPACK_PACKAGE_DESCRIPTION
    "clockway compares cache replacement policies on memory traces, records such
traces, and checks a SystemVerilog cache against its C model. The package also
holds the RTL, the C library and the SystemC module.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianLayout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# cosim compiles the RTL when it runs, with zlib for FST waveforms, and an exported project is built
# by make. The recorder holds all that it needs of Valgrind.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, make, verilator (>= 5.006), zlib1g-dev")
# To link with the static library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libarchive-dev, libjansson-dev, libzstd-dev, pkg-config")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, libsystemc-dev, yosys")
include(CPack)
