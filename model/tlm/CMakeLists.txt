# The TLM-2.0 module is headers alone. SystemC links only with code of its own version and C++
# standard, so the module is compiled with the platform that uses it, and installs without SystemC.
install(DIRECTORY clockway DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
