target_sources(clockway PRIVATE
  args.c
  completion.c
  console.c
  cosim.c
  cosim_repeat.c
  cycle_options.c
  convert.c
  export.c
  gen.c
  help.c
  info.c
  info_forms.c
  main.c
  man_page.c
  options.c
  policies.c
  prefix.c
  record.c
  record_program.c
  record_stream.c
  report.c
  results_output.c
  run_record.c
  sim.c
  sweep_command.c
  sweep_options.c
  trace_output.c)
clockway_ship(share/clockway/area ${PROJECT_SOURCE_DIR}/hls/area table.json)
configure_file(clockway-slurm ${PROJECT_BINARY_DIR}/bin/clockway-slurm COPYONLY)
install(PROGRAMS clockway-slurm DESTINATION bin)
