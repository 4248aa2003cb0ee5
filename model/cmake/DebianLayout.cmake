# CPack runs this on the staged tree: Debian compresses man pages, and has one copy of our licence.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
file(GLOB pages ${share}/man/man1/*.1)
if(pages)
  execute_process(COMMAND gzip -9 --no-name ${pages} COMMAND_ERROR_IS_FATAL ANY)
endif()
file(REMOVE ${share}/doc/clockway/LICENSE)
