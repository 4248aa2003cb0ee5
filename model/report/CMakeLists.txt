target_sources(clockway_library PRIVATE
  csv.c
  json.c
  table.c)
