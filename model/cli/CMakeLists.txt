target_sources(clockway PRIVATE
  args.c
  console.c
  cosim.c
  cosim_repeat.c
  cycle_options.c
  convert.c
  help.c
  main.c
  options.c
  policies.c
  prefix.c
  sim.c
  sweep_command.c
  sweep_options.c
  trace_output.c)
