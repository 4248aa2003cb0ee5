# Installs `copyright`, which credits the code of others that the installed programs hold. The
# notices are read from the very files that were built in.
set(copyright "clockway ${PROJECT_VERSION}
Copyright: the clockway project
Licence: the Apache License, version 2.0. Its text is in LICENSE beside this file, or on Debian in
/usr/share/common-licenses/Apache-2.0.
")

if(EXISTS "${CLOCKWAY_CHART_JS}" AND EXISTS "${CLOCKWAY_CHART_JS_LICENSE}")
  # Chart.js bundles a colour library, whose author only the banners name.
  file(READ ${CLOCKWAY_CHART_JS} library)
  string(REGEX MATCHALL "/\\*![^*]*(\\*[^/][^*]*)*\\*/" banners "${library}")
  list(JOIN banners "\n" banners)
  file(READ ${CLOCKWAY_CHART_JS_LICENSE} license)
  string(APPEND copyright "

Chart.js
========
bin/clockway, libclockway.a and each HTML report hold a copy of Chart.js, with these notices:

${banners}

Its licence, as it came with that copy:

${license}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
               ${CLOCKWAY_CHART_JS} ${CLOCKWAY_CHART_JS_LICENSE})
endif()

if(TARGET clockway_recorder)
  string(APPEND copyright "

Valgrind
========
libexec/clockway/recorder is linked with the core of Valgrind ${VALGRIND_VERSION}.
Copyright: Julian Seward and the other Valgrind developers
Licence: the GNU General Public License, version 2 or later. See NOTICE and COPYING in
traces/recorder/, beside this file.
")
endif()

file(WRITE ${PROJECT_BINARY_DIR}/copyright "${copyright}")
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
