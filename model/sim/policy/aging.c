/* aging: every `tick` accesses to the set, shift each line's reference bit in at the top of its
 * 8-bit counter and clear the bit. Evict the smallest counter.
 *
 * The textbooks leave the rest open. A fill starts the counter at 0 and sets the bit; a tick comes
 * after the access that completes it; ties go to the least recently used. */
#include "sim/policy/support/ignore.h"
#include "sim/policy/support/sampler.h"

static const cw_policy_info info = {
    .name = "aging",
    .summary = "nfu that halves its 8-bit counters at each tick",
    .params = {CW_SAMPLER_TICK_PARAM},
};

static uint64_t fold(uint64_t counter, bool referenced) {
    return counter >> 1 | (uint64_t)referenced << 7;
}

static void *create(const cw_config *config) {
    return cw_sampler_create(config, fold);
}

const cw_soft_policy cw_soft_aging = {
    .info = &info,
    .bytes = cw_sampler_bytes,
    .create = create,
    .destroy = free,
    .hit = cw_sampler_hit,
    .victim = cw_ranking_least,
    .fill = cw_sampler_fill,
    .invalidate = cw_ignore_event,
    .prefetch = cw_ranking_prefetch,
};
