/* A sweep: every trace through every size, count of ways, line size and policy. */
#ifndef CW_SIM_SWEEP_H
#define CW_SIM_SWEEP_H

#include "sim/feed.h"
#include "sim/study.h"

enum { CW_MAX_SWEEP_POINTS = 100000 };

typedef struct {
    uint64_t *values;
    size_t count;
} cw_axis;

/* One of `count` parts of a sweep, from 0. The whole is part 0 of 1. */
typedef struct {
    uint64_t index, count;
} cw_shard;

typedef struct {
    char *const *traces;
    size_t trace_count;
    cw_axis sizes, ways, lines;
    bool sizes_are_frames; /* they count lines, not bytes */
    cw_policy_choice *policies;
    size_t policy_count;
    uint32_t address_bits;
    bool write_through, no_write_allocate;
    cw_study_settings study;
    cw_feed_options feed;
    size_t jobs; /* the most threads */
    cw_shard shard;
} cw_sweep;

/* The caches of a sweep, in the order of the rows. */
typedef struct {
    cw_spec spec;
    bool implied;
    uint64_t bytes;
} cw_point;

typedef struct {
    cw_point *points; /* the caller frees it */
    size_t count;
    uint64_t shared_bytes; /* of the levels above that serve many points */
} cw_points;

/* Checks each cache as far as it can without a trace, and notes the implied policies left out. */
cw_status cw_sweep_expand(const cw_sweep *sweep, cw_points *points, cw_error *error);

/* Reads each trace once. The rows, the notes and any error are the same for any count of threads.
 * The caller frees the results, after a failure too. */
cw_status cw_sweep_run(const cw_sweep *sweep, cw_results *results, cw_error *error);

#endif
