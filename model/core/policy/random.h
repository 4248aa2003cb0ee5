/* random: evict a way drawn from one 32-bit LFSR for the whole cache.
 *
 * The LFSR is in xorshift form, which renews all of its bits at each eviction: one that shifts by
 * a single bit would tie each victim to the one before. Scaling the whole word by the ways is fair
 * for any count of them, to within ways / 2^32. */
#ifndef CW_CORE_POLICY_RANDOM_H
#define CW_CORE_POLICY_RANDOM_H

#include "core/hooks.h"

static const cw_policy_info cw_random_info = {
    .name = "random",
    .summary = "evict a way drawn from a seeded LFSR",
    .cost = "32",
    .params =
        {{.name = "seed", .help = "starts the LFSR", .preset = 1, .min = 1, .max = INT32_MAX}},
};

enum { CW_RANDOM_SEED };

CW_INLINE uint32_t cw_random_draw(const cw_config *config, uint32_t *lfsr) {
    /* An odd factor spreads a small seed over the word, and never makes it 0. */
    const uint32_t start = config->param[CW_RANDOM_SEED] * 0x9E3779B1U;
    uint32_t x = *lfsr ^ start;
    x ^= x << 13;
    x ^= x >> 17;
    x ^= x << 5;
    *lfsr = x ^ start;
    return (uint32_t)(((uint64_t)x * config->ways) >> 32);
}

CW_INLINE uint32_t cw_random_words(CW_SIZE_PARAMS) {
    return 0;
}

CW_INLINE uint32_t cw_random_width(CW_WORD_PARAMS) {
    return 0;
}

CW_INLINE uint64_t cw_random_bits(CW_SIZE_PARAMS) {
    return 32;
}

CW_INLINE void cw_random_hit(CW_HOOK_PARAMS) {}

CW_INLINE uint32_t cw_random_victim(CW_HOOK_PARAMS) {
    return cw_random_draw(config, &shared->lfsr);
}

CW_INLINE void cw_random_fill(CW_HOOK_PARAMS) {}

CW_INLINE void cw_random_invalidate(CW_HOOK_PARAMS) {}

#endif
