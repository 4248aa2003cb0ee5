/* mfu: evict the line with the most references since its fill, the least recently used on a tie.
 * An evicted line's count is forgotten. */
#include "sim/policy/support/ignore.h"
#include "sim/policy/support/ranking.h"

static const cw_policy_info info = {
    .name = "mfu",
    .summary = "evict the line with the most references since its fill",
};

static void hit(void *state, const cw_soft_event *event) {
    cw_ranking_touch(state, event, cw_key_worth(cw_ranking_key(state, event)) - 1);
}

static bool fill(void *state, const cw_soft_event *event) {
    cw_ranking_touch(state, event, CW_MAX_WORTH);
    return true;
}

const cw_soft_policy cw_soft_mfu = {
    .info = &info,
    .bytes = cw_ranking_bytes,
    .create = cw_ranking_create,
    .destroy = free,
    .hit = hit,
    .victim = cw_ranking_least,
    .fill = fill,
    .invalidate = cw_ignore_event,
    .prefetch = cw_ranking_prefetch,
};
