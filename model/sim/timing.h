/* Something with a clock that runs beside a simulated cache, on the same references: the cycle
 * model for `sim --cycles`, or the lockstep bench for `cosim`. */
#ifndef CW_SIM_TIMING_H
#define CW_SIM_TIMING_H

#include "base/batch.h"
#include "sim/spec.h"

typedef struct {
    /* Refuses a geometry before any run starts. What cw_config_check_hardware() refuses never
     * gets here. */
    cw_status (*check)(void *context, const cw_config *config, cw_error *error);
    /* Makes one run, for one row. `spec` and `trace` outlive it. */
    cw_status (*open)(void *context, const cw_spec *spec, const char *trace, void **run,
                      cw_error *error);
    /* Each reference lies within a line, and has passed the levels above. */
    cw_status (*feed)(void *run, const cw_span *references, cw_error *error);
    /* The warm-up is over. Not called where there was none. */
    cw_status (*start_counting)(void *run, cw_error *error);
    /* `row` comes with the simulator's counts; this adds those of the timing. */
    cw_status (*finish)(void *run, cw_result *row, cw_error *error);
    void (*close)(void *run);
    void *context;
    bool is_thread_safe; /* several runs may go on at once, each moving from thread to thread */
} cw_timing;

#endif
