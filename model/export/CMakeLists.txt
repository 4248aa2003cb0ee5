target_sources(clockway_library PRIVATE configuration.c project.c references.c sample.c)
