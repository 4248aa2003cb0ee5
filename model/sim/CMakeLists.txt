target_sources(clockway_library PRIVATE
  catalog.c
  spec.c)
add_subdirectory(policy)
