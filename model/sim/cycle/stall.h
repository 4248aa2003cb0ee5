/* Seeded gaps and back-pressure: one random word a clock decides for every channel. */
#ifndef CW_SIM_CYCLE_STALL_H
#define CW_SIM_CYCLE_STALL_H

#include "base/random.h"

#include <stdbool.h>

typedef enum {
    CW_STALL_REQUEST,
    CW_STALL_RESPONSE,
    CW_STALL_AW,
    CW_STALL_W,
    CW_STALL_B,
    CW_STALL_AR,
    CW_STALL_R
} cw_channel;

enum { CW_STALL_BITS = 9, CW_STALL_RANGE = 1 << CW_STALL_BITS };

typedef struct {
    uint32_t threshold; /* out of CW_STALL_RANGE */
    uint64_t random, draw;
} cw_stalls;

static inline cw_stalls cw_stalls_make(uint32_t percent, uint64_t seed) {
    const cw_stalls stalls = {.threshold = (percent * CW_STALL_RANGE + 50) / 100, .random = seed};
    return stalls;
}

static inline void cw_stalls_draw(cw_stalls *stalls) {
    if (stalls->threshold != 0) {
        stalls->draw = cw_rand(&stalls->random);
    }
}

static inline bool cw_stalled(const cw_stalls *stalls, cw_channel channel) {
    return (stalls->draw >> (channel * CW_STALL_BITS)) % CW_STALL_RANGE < stalls->threshold;
}

#endif
