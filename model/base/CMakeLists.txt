target_sources(clockway_library PRIVATE
  error.c
  host.c
  line_map.c
  outfile.c
  quantity.c
  result.c
  suggest.c
  version.c)
set_source_files_properties(version.c TARGET_DIRECTORY clockway_library
                            PROPERTIES COMPILE_DEFINITIONS CW_VERSION="${PROJECT_VERSION}")
