# The preprocessor cannot make an #include from a macro, so the policy table's lines become one here.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS policy/table.def)
file(STRINGS policy/table.def lines REGEX "^CW_POLICY\\(")
list(TRANSFORM lines REPLACE "^CW_POLICY\\(([A-Za-z0-9_]+)\\).*" "#include \"core/policy/\\1.h\"")
list(JOIN lines "\n" includes)
file(CONFIGURE OUTPUT policy_headers.h CONTENT "/* Made from policy/table.def. */\n@includes@\n")

target_sources(clockway_library PRIVATE cycle/controller.c)
