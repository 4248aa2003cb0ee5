# CPack runs this on the staged tree: Debian compresses man pages, and calls a licence `copyright`.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
file(GLOB pages ${share}/man/man1/*.1)
if(pages)
  execute_process(COMMAND gzip -9 --no-name ${pages} COMMAND_ERROR_IS_FATAL ANY)
endif()
file(RENAME ${share}/doc/clockway/LICENSE ${share}/doc/clockway/copyright)
