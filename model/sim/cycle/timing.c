/* Fits a rig to the simulator's cw_timing. */
#include "sim/cycle/timing.h"

#include "sim/cycle/replay.h"

#include <stdlib.h>

typedef struct {
    cw_rig *rig;
    const char *trace;
} timed_run;

static cw_status check(void *context, const cw_config *config, cw_error *error) {
    const cw_rig_options *options = context;
    return cw_rig_check(config, options->bus_bits, error);
}

static void close_run(void *handle) {
    timed_run *run = handle;
    if (run) {
        cw_rig_destroy(run->rig);
        free(run);
    }
}

static cw_status open_run(void *context, const cw_spec *spec, const char *trace, void **handle,
                          cw_error *error) {
    timed_run *run = calloc(1, sizeof *run);
    if (!run) {
        return cw_out_of_memory(error);
    }
    run->trace = trace;
    cw_status status = cw_rig_create(spec, context, (cw_probe){0}, &run->rig, error);
    if (status == CW_OK) {
        status = cw_rig_reset(run->rig, error);
    }
    if (status != CW_OK) {
        close_run(run);
        return status;
    }
    *handle = run;
    return CW_OK;
}

static cw_status feed(void *handle, const cw_span *references, cw_error *error) {
    const timed_run *run = handle;
    return cw_replay_span(run->rig, references, run->trace, error);
}

static cw_status start_counting(void *handle, cw_error *error) {
    const timed_run *run = handle;
    return cw_replay_start_counting(run->rig, error);
}

static cw_status finish(void *handle, cw_result *row, cw_error *error) {
    const timed_run *run = handle;
    return cw_replay_finish(run->rig, row, error);
}

cw_timing cw_cycle_timing(cw_rig_options *options) {
    return (cw_timing){check, open_run, feed, start_counting, finish, close_run, options, true};
}
