target_sources(clockway_library PRIVATE
  cache.c
  trace.c)
