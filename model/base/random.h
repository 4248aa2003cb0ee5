/* A seeded generator (SplitMix64) that gives the same numbers on every machine. */
#ifndef CW_BASE_RANDOM_H
#define CW_BASE_RANDOM_H

#include <stdint.h>

/* `state` starts as the seed; any value will do. */
static inline uint64_t cw_rand(uint64_t *state) {
    uint64_t x = *state += UINT64_C(0x9E3779B97F4A7C15);
    x = (x ^ (x >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94D049BB133111EB);
    return x ^ (x >> 31);
}

static inline uint64_t cw_rand_below(uint64_t *state, uint64_t bound) {
    return cw_rand(state) % bound;
}

#endif
