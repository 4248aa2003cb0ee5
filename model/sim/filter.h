/* The levels above with nothing fed back from below, so that one pass serves many caches. */
#ifndef CW_SIM_FILTER_H
#define CW_SIM_FILTER_H

#include "sim/hierarchy.h"

typedef struct cw_filter cw_filter;

/* What leaves the levels goes to `sink` as references to lines of `line` bytes, with sizes, and
 * with program counters and instruction counts where the input has them. With no level present,
 * it only splits accesses at lines, and a span without sizes stays so. */
cw_status cw_filter_create(const cw_upper_plan *plan, uint64_t line, cw_sink sink,
                           cw_filter **filter, cw_error *error);
/* Takes NULL. */
void cw_filter_destroy(cw_filter *filter);

/* When this returns, the sink has had all that the accesses caused. */
cw_status cw_filter_run(cw_filter *filter, const cw_span *accesses, cw_error *error);

/* Whether the sink would get these accesses as they are. Takes a long span. */
bool cw_filter_would_pass(const cw_filter *filter, const cw_span *accesses);

/* The instructions since the last reference that reached the sink. */
uint64_t cw_filter_trailing_instructions(const cw_filter *filter);

/* For the counts of the levels. */
cw_hierarchy *cw_filter_hierarchy(cw_filter *filter);

#endif
