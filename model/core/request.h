/* What is asked of a set, and what came of it. */
#ifndef CW_CORE_REQUEST_H
#define CW_CORE_REQUEST_H

#include "core/config.h"

/* An operation is a sum of these effects on its line. */
enum {
    CW_REFERENCES = 1, /* the policy hears of a hit, and a duel of a miss */
    CW_ALLOCATES = 2,
    CW_DIRTIES = 4,
    CW_CLEANS = 8,
    CW_DROPS = 16,
    CW_WRITES_THROUGH = 32 /* for the caller: the data goes on to the level below */
};

enum { CW_READ_EFFECTS = CW_REFERENCES | CW_ALLOCATES };

CW_INLINE uint32_t cw_write_effects(const cw_config *config) {
    return CW_REFERENCES | (config->no_write_allocate ? 0U : CW_ALLOCATES) |
           (config->write_through ? CW_WRITES_THROUGH : CW_DIRTIES);
}

/* A write-back from the level above is a write that is no reference. */
CW_INLINE uint32_t cw_writeback_effects(const cw_config *config) {
    return cw_write_effects(config) & ~(config->writeback_touch ? 0U : CW_REFERENCES);
}

typedef struct {
    uint64_t tag; /* anything that tells the lines of a set apart */
    uint64_t pc;
    uint32_t set;
    uint32_t effects;
} cw_request;

typedef struct {
    uint64_t victim_tag; /* if evicted */
    uint32_t way;        /* if hit or filled */
    bool hit, filled, evicted;
    bool was_dirty; /* of the line that was evicted, cleaned or dropped */
} cw_outcome;

#endif
