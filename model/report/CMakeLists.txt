target_sources(clockway_library PRIVATE
  cost.c
  cost_text.c
  csv.c
  json.c
  table.c)
