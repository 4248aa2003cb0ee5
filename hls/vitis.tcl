# The stand-alone cache through Vitis HLS: C simulation, then synthesis. `make vitis` runs it.
# UNTRIED: written from the tool's manual and examples, by a project that has no Vitis.
set project [file normalize [file join [file dirname [info script]] ..]]

open_component -reset clockway_hls_cache -flow_target vivado
add_files $project/hls/cache.c -cflags "-I$project" \
    -csimflags "-I$project -include $project/hls/bench/watch.h"
foreach source {replay.c memory.c native.c} {
    add_files -tb $project/hls/bench/$source -cflags "-I$project"
}
set_top clockway_hls_cache
set_part $::env(VITIS_PART)
create_clock -period $::env(CLOCK_NS)

# The core's loops are over a set's ways and words, and must all become wires.
config_unroll -tripcount_threshold 65
config_compile -pipeline_loops 0

csim_design -argv $project/references.txt
csynth_design
# No cosim_design: it needs memory as one array, and a trace's addresses lie too far apart.
exit
