/* Follows the accesses that the caches of a lane share, for their pattern and reuse distances. */
#ifndef CW_SIM_ANALYSIS_STREAM_WATCH_H
#define CW_SIM_ANALYSIS_STREAM_WATCH_H

#include "base/batch.h"
#include "base/error.h"
#include "base/result.h"

typedef struct cw_stream_watch cw_stream_watch;

/* After a failure too, the watch must be destroyed. */
cw_status cw_stream_watch_create(uint64_t line_bytes, bool above_levels, cw_stream_watch **watch,
                                 cw_error *error);
/* Takes NULL. */
void cw_stream_watch_destroy(cw_stream_watch *watch);

/* A warm-up is not counted, but later distances reach back into it. */
cw_status cw_stream_watch_follow(cw_stream_watch *watch, const cw_span *span, bool counted,
                                 cw_error *error);

/* Gives the row its stream. */
cw_status cw_stream_watch_report(const cw_stream_watch *watch, cw_result *row, cw_error *error);

#endif
