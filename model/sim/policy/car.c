/* car (Bansal and Modha, FAST 2004): arc whose T1 and T2 are clocks, so that a hit only sets a bit.
 * The search looks at the oldest of T1 while T1 has max(1, p) lines or more, else at the oldest of
 * T2. A line whose bit is clear is evicted; any other loses the bit and becomes the newest of T2.
 * A miss on a ghost moves p after the eviction. support/adaptive.h has the lists, and the rules
 * that arc shares.
 *
 * p is a real number. The paper has no invalidations: here such a line leaves no ghost, and a fill
 * of its way trims the ghosts as if the set were full, which keeps the paper's bounds. */
#include "sim/policy/support/adaptive.h"

static const cw_policy_info info = {
    .name = "car",
    .summary = "arc with two clocks in place of its lists, so a hit only sets a bit",
};

static void hit(void *state, const cw_soft_event *event) {
    const cw_adaptive *self = state;
    self->lines[event->slot].referenced = true;
}

static uint32_t victim(void *state, const cw_soft_event *event) {
    const cw_adaptive *self = state;
    const uint32_t *t = cw_adaptive_t(self, event->set);
    for (;;) {
        const bool from_t1 = t[CW_ONCE] >= 1 && t[CW_ONCE] >= self->target[event->set];
        const uint32_t slot = cw_adaptive_oldest(self, event->set, from_t1 ? CW_ONCE : CW_AGAIN);
        if (!self->lines[slot].referenced) {
            return slot - event->set * self->ways;
        }
        cw_adaptive_promote(self, event->set, slot);
    }
}

static bool fill(void *state, const cw_soft_event *event) {
    cw_adaptive *self = state;
    const uint32_t ghost = cw_ghost_find(&self->ghosts, event->line);
    if (event->evicts) {
        cw_adaptive_evict(self, event);
    }
    if (ghost != CW_NO_ENTRY) {
        cw_adaptive_learn(self, event->set, ghost);
    }
    cw_adaptive_admit(self, event, ghost);
    return true;
}

const cw_soft_policy cw_soft_car = {
    .info = &info,
    .bytes = cw_adaptive_bytes,
    .create = cw_adaptive_create,
    .destroy = free,
    .hit = hit,
    .victim = victim,
    .fill = fill,
    .invalidate = cw_adaptive_invalidate,
    .prefetch = cw_adaptive_prefetch,
    .likely_victim = cw_adaptive_likely_victim,
    .broken_invariant = cw_adaptive_broken_invariant,
};
