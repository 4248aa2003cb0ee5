/* Finds the line of least worth in a set, and of those the one with the earliest time.
 *
 * Each set is a tournament: the lines' keys lie in the order of their ways, and each row above
 * holds the least of every few keys below it. Unlike a heap it moves nothing, most changes stop at
 * the first row, and a narrow set is just its keys. An empty way needs no care, since only a full
 * set is asked for a victim. */
#ifndef CW_SIM_POLICY_RANKING_H
#define CW_SIM_POLICY_RANKING_H

#include "sim/policy/support/block.h"

/* Worth, time and way from the top down, so that one comparison orders two lines. 50 bits count
 * the accesses of four months at 100 million a second. */
__extension__ typedef unsigned __int128 cw_key;
enum { CW_KEY_WAY_BITS = 28, CW_KEY_TIME_BITS = 50, CW_RANKING_FAN = 4, CW_RANKING_TOP = 8 };
#define CW_MAX_WORTH ((UINT64_C(1) << 50) - 1)

typedef struct {
    cw_key *keys;
    uint64_t *now; /* by set: the accesses so far */
    uint32_t ways, keys_per_set;
    uint32_t top_start, top_width; /* the last row */
} cw_ranking;

void cw_ranking_lay_out(cw_ranking *ranking, cw_block *block, const cw_config *config);

/* For a policy whose whole state is a cw_ranking. */
uint64_t cw_ranking_bytes(const cw_config *config);
void *cw_ranking_create(const cw_config *config);
/* A cw_soft_policy's victim() and prefetch(), for any whose state starts with a cw_ranking. */
uint32_t cw_ranking_least(void *state, const cw_soft_event *event);
void cw_ranking_prefetch(const void *state, const cw_soft_event *event, uint64_t later);

void cw_ranking_set(const cw_ranking *ranking, uint32_t set, uint32_t way, uint64_t worth,
                    uint64_t time);
/* After a change to many of cw_ranking_keys(). */
void cw_ranking_rebuild(const cw_ranking *ranking, uint32_t set);

/* Counts an access to the set and returns its time, from 1. */
static inline uint64_t cw_ranking_tick(const cw_ranking *ranking, uint32_t set) {
    return ++ranking->now[set];
}

/* By way. */
static inline cw_key *cw_ranking_keys(const cw_ranking *ranking, uint32_t set) {
    return &ranking->keys[(size_t)set * ranking->keys_per_set];
}

static inline cw_key cw_key_make(uint32_t way, uint64_t worth, uint64_t time) {
    return ((cw_key)worth << CW_KEY_TIME_BITS | time) << CW_KEY_WAY_BITS | way;
}

static inline uint64_t cw_key_worth(cw_key key) {
    return (uint64_t)(key >> (CW_KEY_TIME_BITS + CW_KEY_WAY_BITS));
}

static inline uint64_t cw_key_time(cw_key key) {
    return (uint64_t)(key >> CW_KEY_WAY_BITS) & cw_low_bits(CW_KEY_TIME_BITS);
}

static inline cw_key cw_ranking_key(const cw_ranking *ranking, const cw_soft_event *event) {
    return cw_ranking_keys(ranking, event->set)[event->way];
}

/* Counts the event as an access, and makes its line the most recent of those of that worth. */
static inline void cw_ranking_touch(const cw_ranking *ranking, const cw_soft_event *event,
                                    uint64_t worth) {
    cw_ranking_set(ranking, event->set, event->way, worth, cw_ranking_tick(ranking, event->set));
}

#endif
