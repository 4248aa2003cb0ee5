/* What a trace holds, whatever the cache: counts by kind, its footprint and its reuse distances. */
#ifndef CW_SIM_ANALYSIS_PROFILE_H
#define CW_SIM_ANALYSIS_PROFILE_H

#include "sim/analysis/reuse.h"
#include "sim/feed.h"

typedef struct {
    uint64_t line_bytes; /* a power of two */
    uint64_t accesses, of_kind[CW_KINDS];
    uint64_t instructions;                    /* or CW_NULL */
    uint64_t lowest_address, highest_address; /* of any byte; lowest > highest with no access */
    cw_reuse reuse; /* of the reads, writes and fetches, split at lines unless sizes are ignored */
} cw_profile;

/* Reads the feed to its end. Call cw_profile_free even if this fails. */
cw_status cw_profile_make(cw_feed *feed, uint64_t line_bytes, bool ignore_size, cw_profile *profile,
                          cw_error *error);
void cw_profile_free(cw_profile *profile);

#endif
