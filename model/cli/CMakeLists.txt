target_sources(clockway PRIVATE
  args.c
  console.c
  help.c
  main.c
  policies.c
  prefix.c)
