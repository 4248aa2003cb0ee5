/* opt: Belady's MIN with no bypass. Evict the line whose next use is furthest, the lowest way on a
 * tie. Every event on a line, a write-back too, renews its next use; the simulator's look-ahead
 * says what that is. */
#include "sim/policy/support/ignore.h"
#include "sim/policy/support/ranking.h"

static const cw_policy_info info = {
    .name = "opt",
    .summary = "evict the line whose next use is furthest: Belady's bound",
    .needs_future = true,
};

static void renew(void *state, const cw_soft_event *event) {
    /* With equal times, the ranking falls back on the way. */
    cw_ranking_set(state, event->set, event->way, CW_NEVER - event->next_use, 0);
}

static bool fill(void *state, const cw_soft_event *event) {
    renew(state, event);
    return true;
}

const cw_soft_policy cw_soft_opt = {
    .info = &info,
    .bytes = cw_ranking_bytes,
    .create = cw_ranking_create,
    .destroy = free,
    .hit = renew,
    .victim = cw_ranking_least,
    .fill = fill,
    .invalidate = cw_ignore_event,
    .renew = renew,
    .prefetch = cw_ranking_prefetch,
};
