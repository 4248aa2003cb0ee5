/* The misses of lru in one set of every size, from one pass over a trace (Mattson et al., 1970). */
#ifndef CW_SIM_ANALYSIS_CURVE_H
#define CW_SIM_ANALYSIS_CURVE_H

#include "sim/analysis/reuse.h"
#include "sim/feed.h"

typedef struct {
    const char *trace;
    uint64_t line_bytes;
    bool ignore_size, writeback_touch;
} cw_curve_options;

typedef struct {
    uint64_t accesses;
    uint64_t *hits; /* by reuse distance: they hit in any set of more lines than that */
    size_t distances;
    cw_reuse reuse;
} cw_curve;

/* Reads the feed to its end, and refuses a trace on which lru is no stack algorithm. Call
 * cw_curve_free even if this fails. */
cw_status cw_curve_make(cw_feed *feed, const cw_curve_options *options, cw_curve *curve,
                        cw_error *error);
void cw_curve_free(cw_curve *curve);

#endif
