/* Reads the options of the clocked hardware. */
#include "cli/cycle_options.h"

#include <inttypes.h>

enum { MAX_MEM_LATENCY = 1000000 };

const cw_option cw_cycle_options[] = {
    {"mem-latency", "N", "clocks that memory waits before it answers (100)", 0},
    {"bus-bits", "N", "data width of both ports: a power of two, 8 to 1024 (64)", 0},
    {"mshrs", "N", "misses served at once, 1 to 16 (4)", 0},
    {0},
};

cw_status cw_read_cycle_options(const cw_args *args, cw_rig_options *options, cw_error *error) {
    uint64_t latency = CW_DEFAULT_MEM_LATENCY;
    uint64_t bus_bits = CW_DEFAULT_BUS_BITS;
    uint64_t mshrs = CW_DEFAULT_MSHRS;
    CW_TRY(cw_args_number(args, "mem-latency", 0, MAX_MEM_LATENCY, &latency, error));
    CW_TRY(cw_args_number(args, "bus-bits", 8, 8 * CW_MAX_BUS_BYTES, &bus_bits, error));
    CW_TRY(cw_args_number(args, "mshrs", 1, CW_MAX_MSHRS, &mshrs, error));
    if (!cw_is_power_of_two(bus_bits)) {
        return cw_fail(error, CW_BAD_CALL, "--bus-bits must be a power of two, not %" PRIu64,
                       bus_bits);
    }
    *options = (cw_rig_options){
        .bus_bits = (uint32_t)bus_bits, .mem_latency = (uint32_t)latency, .mshrs = (uint32_t)mshrs};
    return CW_OK;
}
