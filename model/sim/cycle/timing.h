/* `sim --cycles`: the cycle model alone, without data or stalls, beside each simulated cache. */
#ifndef CW_SIM_CYCLE_TIMING_H
#define CW_SIM_CYCLE_TIMING_H

#include "sim/cycle/rig.h"
#include "sim/timing.h"

/* `options` outlives the timing. */
cw_timing cw_cycle_timing(cw_rig_options *options);

#endif
