/* The command that repeats one row of a co-simulation. */
#ifndef CW_CLI_COSIM_REPEAT_H
#define CW_CLI_COSIM_REPEAT_H

#include "cli/command.h"
#include "sim/spec.h"

/* Appends it to the report in `error`, quoted for a POSIX shell. */
void cw_append_repeat_command(const cw_args *args, const cw_spec *spec, const char *trace,
                              cw_error *error);

#endif
