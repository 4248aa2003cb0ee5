/* What --series keeps for the report's charts. Nothing here grows with the trace or the cache.
 * Time is counted in demand accesses, from the end of the warm-up. */
#ifndef CW_BASE_SERIES_H
#define CW_BASE_SERIES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    CW_SERIES_STEPS = 128,
    CW_SERIES_SET_GROUPS = 64,
    CW_SERIES_LISTED_LINES = 64,
    CW_SERIES_ADDRESSES = 2048,
    CW_SERIES_BUCKETS = 65
};

/* When and where one cache missed. */
typedef struct cw_miss_series {
    uint64_t step; /* accesses in each step but the last, which has the rest */
    size_t steps;
    uint64_t misses[CW_SERIES_STEPS];
    uint64_t psel[CW_SERIES_STEPS]; /* at the end of each step */
    uint32_t psel_bits;             /* 0 where there is no duel */

    uint64_t set_group; /* neighbouring sets in each group but the last, which has the rest */
    size_t set_groups;
    uint64_t set_misses[CW_SERIES_SET_GROUPS];
    uint64_t set_peaks[CW_SERIES_SET_GROUPS]; /* of the group's set that missed most */

    uint64_t line_sampling; /* one line in so many was followed */
    size_t line_buckets;
    uint64_t line_histogram[CW_SERIES_BUCKETS]; /* lines that missed 2^b to 2^(b+1) - 1 times */
    size_t listed_lines;                        /* all that missed, or none if they are too many */
    uint64_t line_addresses[CW_SERIES_LISTED_LINES], line_misses[CW_SERIES_LISTED_LINES];
} cw_miss_series;

/* The accesses themselves, which all the caches of one trace and line size share. */
typedef struct cw_stream_series {
    bool above_levels; /* taken from the trace, since each cache gets a stream of its own */
    uint64_t step;
    size_t steps;
    uint64_t addresses[CW_SERIES_ADDRESSES]; /* of the line of one access in each step */
    uint64_t first_uses;
    size_t reuse_buckets;
    uint64_t reuse[CW_SERIES_BUCKETS]; /* distance 0, then 2^(b-1) to 2^b - 1 */
} cw_stream_series;

#endif
