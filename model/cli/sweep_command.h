/* What `sim` and `cosim` share: from options to a sweep, and from its rows to the output. */
#ifndef CW_CLI_SWEEP_COMMAND_H
#define CW_CLI_SWEEP_COMMAND_H

#include "cli/options.h"
#include "cli/results_output.h"
#include "sim/timing.h"

extern const cw_option cw_cache_options[];  /* --size, --ways, --line, --policy, --addr-bits... */
extern const cw_option cw_access_options[]; /* --warmup, --ignore-size */
extern const cw_option cw_study_options[]; /* what only the simulator has: --inclusion, --pool... */
extern const cw_option cw_series_options[];  /* --series */
extern const cw_option cw_sharing_options[]; /* --jobs, --shard */

/* The groups that every sweeping subcommand starts with. A group with no title joins the last. */
/* clang-format off */
#define CW_SWEEP_GROUPS                                                                            \
    {"The cache under study (comma lists sweep)", cw_cache_options},                               \
    {"The trace", cw_format_options}, {NULL, cw_window_options}, {NULL, cw_access_options},        \
    {"The levels above, simulated in software", cw_upper_options},                                 \
    {"In the simulator alone, but for --classify", cw_study_options},                              \
    {"Results", cw_output_options}, {NULL, cw_series_options},                                     \
    {"Sharing the work", cw_sharing_options}
/* clang-format on */

/* Fails if `path`, which `option` names as a file to write, is one of the operands. */
cw_status cw_protect_traces(const cw_args *args, const char *option, const char *path,
                            cw_error *error);

/* Runs the sweep over the operands and writes the results. With a `timing`, all that the hardware
 * lacks is refused. `default_policies` is a comma list. */
cw_status cw_run_sweep_command(const cw_args *args, const cw_timing *timing,
                               const char *default_policies, cw_error *error);

#endif
