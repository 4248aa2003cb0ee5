/* clockway sim: miss rates for each trace, geometry and policy. */
#include "cli/sweep_command.h"

static int run(const cw_args *args, cw_error *error) {
    return cw_run_sweep_command(args, NULL, "lru,plru,clock,dueling-clock,lru-k", error);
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
    .groups = {CW_SWEEP_GROUPS},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
