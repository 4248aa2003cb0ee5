/* clockway sim: miss rates for each trace, geometry and policy. */
#include "cli/cycle_options.h"
#include "cli/sweep_command.h"
#include "sim/cycle/timing.h"

static const cw_option cycles_option[] = {
    {"cycles", NULL, "run the hardware's cycle model too, for its timing", 0},
    {0},
};

static int run(const cw_args *args, cw_error *error) {
    const bool counts_cycles = cw_args_has(args, "cycles");
    for (const cw_option *option = cw_cycle_options; option->name; option++) {
        if (!counts_cycles && cw_args_has(args, option->name)) {
            return cw_fail(error, CW_BAD_CALL, "--%s needs --cycles", option->name);
        }
    }
    cw_rig_options rig;
    CW_TRY(cw_read_cycle_options(args, &rig, error));
    const cw_timing timing = cw_cycle_timing(&rig);
    return cw_run_sweep_command(args, counts_cycles ? &timing : NULL,
                                "lru,plru,clock,dueling-clock,lru-k", error);
}

const cw_command cw_sim_command = {
    .name = "sim",
    .summary = "Report miss rates for each trace, size, count of ways, line and policy",
    .operands = "TRACE...",
    .details =
        "The default policies are lru, plru, clock, dueling-clock and lru-k. '-' is standard "
        "input.\n",
    .examples =
        "clockway sim app.din.gz --size 256K,1M --policy lru,dueling-clock,lru-k:k=3,opt\n"
        "clockway sim app.cwt --l1i size=32K,ways=8 --l1d size=32K,ways=8 --policy all\n"
        "clockway sim pages.txt --line 4K --frames 16,32,64 --policy fifo,clock -o faults.csv\n",
    .groups = {CW_SWEEP_GROUPS, {"Timing", cycles_option}, {NULL, cw_cycle_options}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
