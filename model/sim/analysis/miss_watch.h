/* Follows one cache's demand accesses, for its series. */
#ifndef CW_SIM_ANALYSIS_MISS_WATCH_H
#define CW_SIM_ANALYSIS_MISS_WATCH_H

#include "base/series.h"
#include "sim/level.h"

typedef struct cw_miss_watch cw_miss_watch;

uint64_t cw_miss_watch_bytes(const cw_config *config);
/* NULL when out of memory. `level` outlives the watch. */
cw_miss_watch *cw_miss_watch_create(const cw_level *level);
/* Takes NULL. */
void cw_miss_watch_destroy(cw_miss_watch *watch);

/* Called after the cache has taken the access. */
void cw_miss_watch_follow(cw_miss_watch *watch, uint64_t line, bool missed);
void cw_miss_watch_clear_counts(cw_miss_watch *watch);

/* Gives the row its series. */
cw_status cw_miss_watch_report(const cw_miss_watch *watch, cw_result *row, cw_error *error);

#endif
