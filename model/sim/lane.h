/* The studies of a sweep that have one line size. They share one pass through the levels above,
 * and one look-ahead. */
#ifndef CW_SIM_LANE_H
#define CW_SIM_LANE_H

#include "sim/study.h"
#include "sim/workers.h"

typedef struct cw_lane cw_lane;

/* `options` and `workers`, which may be NULL, outlive the lane. */
cw_status cw_lane_create(const cw_study_settings *options, uint64_t line, cw_workers *workers,
                         cw_lane **lane, cw_error *error);
/* Takes NULL. */
void cw_lane_destroy(cw_lane *lane);

/* Before any run, adds a study, whose results will go to `row`. The row's trace is already named.
 */
cw_status cw_lane_add(cw_lane *lane, const cw_spec *spec, cw_result *row, cw_error *error);

/* Takes a long span, of at most a reel. Any warm-up comes before all that is counted. */
cw_status cw_lane_run(cw_lane *lane, const cw_span *accesses, bool counted, cw_error *error);

/* Runs the studies that waited for the whole trace, and fills every row. */
cw_status cw_lane_finish(cw_lane *lane, uint64_t instructions, cw_error *error);

#endif
