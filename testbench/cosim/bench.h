/* The lockstep bench: the RTL gets the inputs of a rig's cycle model, and is checked on every
 * clock. Whatever drives the rig gets CW_MISMATCH, with a report, at the first fault. */
#ifndef CW_COSIM_BENCH_H
#define CW_COSIM_BENCH_H

#include "cosim/rtl.h"
#include "sim/cycle/rig.h"

typedef struct {
    cw_rig_options rig; /* the bench always has data */
    cw_rtl_options rtl;
} cw_bench_options;

typedef struct cw_bench cw_bench;

/* Builds the RTL if need be. Reset the rig next. */
cw_status cw_bench_open(const cw_spec *spec, const cw_bench_options *options, cw_bench **bench,
                        cw_error *error);
/* Takes NULL. */
void cw_bench_close(cw_bench *bench);

cw_rig *cw_bench_rig(cw_bench *bench);
/* The RTL's outputs in the latest clock. */
const cw_cycle_outputs *cw_bench_outputs(const cw_bench *bench);

/* Ends the warm-up. */
cw_status cw_bench_start_counting(cw_bench *bench, cw_error *error);

/* Flushes the cache, and holds all of memory to the flat model. */
cw_status cw_bench_check_memory(cw_bench *bench, cw_error *error);

/* Holds the RTL's counts to those in the simulator's row, adds the timing, and checks memory. */
cw_status cw_bench_finish(cw_bench *bench, cw_result *row, cw_error *error);

#endif
