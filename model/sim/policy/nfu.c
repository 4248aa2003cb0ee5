/* nfu: every `tick` accesses to the set, add each line's reference bit to its counter and clear
 * the bit. Evict the smallest counter.
 *
 * The textbooks leave the rest open. A fill starts the counter at 0 and sets the bit; a tick comes
 * after the access that completes it; ties go to the least recently used. */
#include "sim/policy/support/ignore.h"
#include "sim/policy/support/sampler.h"

static const cw_policy_info info = {
    .name = "nfu",
    .summary = "evict the line found referenced at the fewest ticks",
    .params = {CW_SAMPLER_TICK_PARAM},
};

static uint64_t fold(uint64_t counter, bool referenced) {
    return counter + referenced;
}

static void *create(const cw_config *config) {
    return cw_sampler_create(config, fold);
}

const cw_soft_policy cw_soft_nfu = {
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
