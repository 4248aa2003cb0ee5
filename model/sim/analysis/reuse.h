/* Exact reuse distances: how many other lines were touched since a line's last use. A fully
 * associative lru cache of N lines hits exactly when that is less than N. */
#ifndef CW_SIM_ANALYSIS_REUSE_H
#define CW_SIM_ANALYSIS_REUSE_H

#include "base/error.h"
#include "base/line_map.h"

enum { CW_REUSE_BUCKETS = 65 };

/* Each line holds a stamp, that of its last use; stamps are handed out in order. */
typedef struct {
    uint64_t references;
    /* Bucket 0 counts the distance 0, and bucket b those from 2^(b-1) to 2^b - 1. A line's first
     * use is in none. */
    uint64_t buckets[CW_REUSE_BUCKETS];
    cw_line_map stamps;
    uint64_t next_stamp, last_line;
    size_t words;
    uint64_t *stale; /* a bit for each stamp that a later one has replaced */
    uint64_t *tree;  /* a Fenwick tree over the counts of those bits in each word, from index 1 */
} cw_reuse;

/* Call cw_reuse_free even if this fails. */
cw_status cw_reuse_init(cw_reuse *reuse, cw_error *error);
void cw_reuse_free(cw_reuse *reuse);

/* Takes O(log n) time for n distinct lines, amortised; memory grows with n alone. `*distance` is
 * CW_ABSENT at a line's first use. */
cw_status cw_reuse_touch(cw_reuse *reuse, uint64_t line, uint64_t *distance, cw_error *error);

static inline uint64_t cw_reuse_distinct_lines(const cw_reuse *reuse) {
    return reuse->stamps.count;
}

/* One past the last bucket that is not empty. */
size_t cw_reuse_buckets_used(const cw_reuse *reuse);

#endif
