/* One trace on its way through the caches of a sweep. It is read once, a reel ahead of them. */
#ifndef CW_SIM_PASS_H
#define CW_SIM_PASS_H

#include "sim/sweep.h"
#include "sim/turns.h"
#include "sim/workers.h"

typedef struct {
    const cw_sweep *sweep;
    const char *trace;
    const cw_point *points;
    cw_result *rows; /* one for each point; where the trace rules a point out, it stays zero */
    size_t count;
    cw_workers *workers;
    cw_turns *turns;
    size_t turn;
} cw_pass;

cw_status cw_pass_run(const cw_pass *pass, cw_error *error);

#endif
