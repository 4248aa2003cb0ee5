target_sources(clockway_library PRIVATE
  image.c
  memory.c
  replay.c
  rig.c
  timing.c)
