/* Page buffering: the last few evicted lines wait in a FIFO outside the cache.
 *
 * A miss that finds its line there takes it back with no read, before its own victim enters. A
 * dirty line is written as it leaves, and the miss that pushed it out waits; with `preclean` it is
 * written on entering, in the background. */
#ifndef CW_SIM_POOL_H
#define CW_SIM_POOL_H

#include "sim/level.h"

typedef struct cw_pool cw_pool;

uint64_t cw_pool_bytes(uint32_t lines);
/* NULL when out of memory. A pool of no lines makes every dirty eviction wait. */
cw_pool *cw_pool_create(uint32_t lines, bool preclean);
/* Takes NULL. */
void cw_pool_destroy(cw_pool *pool);

/* Follows a reference to `level`, and marks a line that comes back dirty. */
void cw_pool_follow(cw_pool *pool, cw_level *level, const cw_access *reference, cw_outcome outcome,
                    uint32_t next_use);

void cw_pool_clear_counts(cw_pool *pool);

/* Adds the pool's fields, and corrects the traffic that the level counted without it. */
void cw_pool_report(const cw_pool *pool, cw_result *row);

#endif
