# Every file here is built, so a new policy needs only its line in table.def.
file(GLOB sources CONFIGURE_DEPENDS *.c support/*.c)
target_sources(clockway_library PRIVATE ${sources})
