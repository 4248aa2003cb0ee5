target_sources(clockway_library PRIVATE
  flights.c
  image.c
  memory.c
  replay.c
  rig.c
  timing.c)
