/* Reads a sweep from the command line. */
#ifndef CW_CLI_SWEEP_OPTIONS_H
#define CW_CLI_SWEEP_OPTIONS_H

#include "cli/command.h"
#include "sim/sweep.h"

/* The caller frees the sweep, after a failure too. */
cw_status cw_read_sweep_options(const cw_args *args, const char *default_policies, cw_sweep *sweep,
                                cw_error *error);
void cw_free_sweep_options(cw_sweep *sweep);

#endif
