/* The options of the clocked hardware, which `sim --cycles` and `cosim` share. */
#ifndef CW_CLI_CYCLE_OPTIONS_H
#define CW_CLI_CYCLE_OPTIONS_H

#include "cli/command.h"
#include "sim/cycle/rig.h"

extern const cw_option cw_cycle_options[]; /* --mem-latency, --bus-bits, --mshrs */

cw_status cw_read_cycle_options(const cw_args *args, cw_rig_options *options, cw_error *error);

#endif
