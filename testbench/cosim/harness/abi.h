/* All that passes between the bench, which is C in the program, and one configuration of the
 * Verilated RTL, which is a shared object. */
#ifndef CW_COSIM_HARNESS_ABI_H
#define CW_COSIM_HARNESS_ABI_H

#include "core/cycle/ports.h"

#include <stddef.h>

/* The RTL's whole-number parameters that the bench sets, and then reads back. */
#define CW_RTL_PARAMETERS(EACH)                                                                    \
    EACH(SETS)                                                                                     \
    EACH(WAYS)                                                                                     \
    EACH(LINE_BYTES)                                                                               \
    EACH(BUS_BITS)                                                                                 \
    EACH(ADDR_BITS)                                                                                \
    EACH(PC_BITS)                                                                                  \
    EACH(MSHRS)                                                                                    \
    EACH(ID_BITS)                                                                                  \
    EACH(COUNTER_BITS)                                                                             \
    EACH(WRITEBACK_TOUCH)                                                                          \
    EACH(POLICY_ARG0)                                                                              \
    EACH(POLICY_ARG1)                                                                              \
    EACH(POLICY_ARG2)                                                                              \
    EACH(POLICY_ARG3)

enum { CW_RTL_POLICY_BYTES = 32 };

typedef struct {
#define CW_DECLARE(name) uint32_t name;
    CW_RTL_PARAMETERS(CW_DECLARE)
#undef CW_DECLARE
    char POLICY[CW_RTL_POLICY_BYTES + 1];
} cw_rtl_parameters;

typedef enum {
    CW_RTL_RUNS,
    CW_RTL_STOPPED,       /* by an assertion, $stop, $finish, or logic that does not settle */
    CW_RTL_STOPPED_EARLY, /* the same, before this clock's outputs were sampled */
    CW_RTL_WAVE_FAILED
} cw_rtl_state;

typedef struct {
    void (*read_parameters)(cw_rtl_parameters *parameters);
    /* Every register and RAM starts with random bits from the seed. NULL when out of memory. */
    void *(*create)(uint64_t seed);
    void (*destroy)(void *rtl);
    /* Before the first clock, and only in a build with waveforms. */
    cw_rtl_state (*open_wave)(void *rtl, const char *path);
    cw_rtl_state (*close_wave)(void *rtl);
    /* Applies the inputs, samples the outputs, and then raises the clock. */
    cw_rtl_state (*clock)(void *rtl, const cw_cycle_inputs *in, cw_cycle_outputs *out);
    /* Why it no longer runs. */
    const char *(*reason)(void *rtl);
} cw_rtl_api;

/* The shared object's one symbol: a cw_rtl_api. */
#define CW_RTL_SYMBOL "cw_rtl_entry"

#endif
