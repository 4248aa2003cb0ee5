/* arc (Megiddo and Modha, FAST 2003). T1 and T2 are in order of use, and a hit makes its line the
 * newest of T2. A miss on a ghost first moves the target p. Then the oldest of T1 is evicted if T1
 * is longer than p, or as long and the ghost was in B2; else the oldest of T2. support/adaptive.h
 * has the lists, and the rules that car shares.
 *
 * p is a real number, as the paper's division suggests. The paper has no invalidations: here such
 * a line leaves no ghost, and a fill of its way evicts nothing but is otherwise the same. */
#include "sim/policy/support/adaptive.h"

static const cw_policy_info info = {
    .name = "arc",
    .summary = "balance lines seen once against lines seen again, by the ghosts of each",
};

static void hit(void *state, const cw_soft_event *event) {
    cw_adaptive_promote(state, event->set, event->slot);
}

static void note_miss(cw_adaptive *self, const cw_soft_event *event) {
    self->incoming = cw_ghost_find(&self->ghosts, event->line);
    if (self->incoming != CW_NO_ENTRY) {
        cw_adaptive_learn(self, event->set, self->incoming);
    }
}

static uint32_t victim(void *state, const cw_soft_event *event) {
    cw_adaptive *self = state;
    note_miss(self, event);
    const uint32_t *t = cw_adaptive_t(self, event->set);
    const double target = self->target[event->set];
    const bool in_b2 =
        self->incoming != CW_NO_ENTRY && cw_adaptive_ghost_side(self, self->incoming) == CW_AGAIN;
    const bool t1_is_long = t[CW_ONCE] > target || (in_b2 && t[CW_ONCE] == target);
    /* When T1 is the whole set, admitting the new line drops the victim's ghost at once. */
    const bool from_t1 = t[CW_AGAIN] == 0 || (t[CW_ONCE] > 0 && t1_is_long);
    return cw_adaptive_oldest(self, event->set, from_t1 ? CW_ONCE : CW_AGAIN) -
           event->set * self->ways;
}

static bool fill(void *state, const cw_soft_event *event) {
    cw_adaptive *self = state;
    if (event->evicts) {
        cw_adaptive_evict(self, event);
    } else {
        note_miss(self, event);
    }
    cw_adaptive_admit(self, event, self->incoming);
    return true;
}

const cw_soft_policy cw_soft_arc = {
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
