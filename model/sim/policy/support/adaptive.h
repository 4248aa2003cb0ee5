/* What arc and car share. In a set of c ways, T1 holds the lines seen once lately and T2 those seen
 * again. B1 and B2 are the ghosts of lines evicted from each, and p is the target for T1's length.
 * Functions that take `void *` have the types of a cw_soft_policy's. */
#ifndef CW_SIM_POLICY_ADAPTIVE_H
#define CW_SIM_POLICY_ADAPTIVE_H

#include "sim/policy/support/ghosts.h"

/* T1 and B1, or T2 and B2. */
typedef enum { CW_ONCE, CW_AGAIN, CW_SIDES } cw_side;

typedef struct {
    uint8_t side;
    bool referenced; /* car's */
} cw_adaptive_line;

typedef struct {
    cw_lists resident; /* like the ghosts' lists, numbered by cw_side_list() */
    cw_ghosts ghosts;
    cw_adaptive_line *lines; /* by slot */
    uint8_t *ghost_sides;
    double *target; /* by set */
    uint32_t ways;
    uint32_t incoming; /* arc's, from victim() to fill(): the missed line's ghost, if any */
} cw_adaptive;

uint64_t cw_adaptive_bytes(const cw_config *config);
void *cw_adaptive_create(const cw_config *config);
void cw_adaptive_invalidate(void *state, const cw_soft_event *event);
void cw_adaptive_prefetch(const void *state, const cw_soft_event *event, uint64_t later);
uint32_t cw_adaptive_likely_victim(const void *state, uint32_t set);
const char *cw_adaptive_broken_invariant(const void *state, uint32_t set);

static inline uint32_t cw_side_list(uint32_t set, cw_side side) {
    return set * CW_SIDES + side;
}

/* The lengths of T1 and T2, by side. */
static inline const uint32_t *cw_adaptive_t(const cw_adaptive *self, uint32_t set) {
    return &self->resident.length[cw_side_list(set, CW_ONCE)];
}

/* The lengths of B1 and B2. */
static inline const uint32_t *cw_adaptive_b(const cw_adaptive *self, uint32_t set) {
    return &self->ghosts.lists.length[cw_side_list(set, CW_ONCE)];
}

static inline cw_side cw_adaptive_ghost_side(const cw_adaptive *self, uint32_t ghost) {
    return self->ghost_sides[ghost];
}

static inline uint32_t cw_adaptive_oldest(const cw_adaptive *self, uint32_t set, cw_side side) {
    return cw_list_oldest(&self->resident, cw_side_list(set, side));
}

static inline void cw_adaptive_push(const cw_adaptive *self, uint32_t set, uint32_t slot,
                                    cw_side side) {
    self->lines[slot] = (cw_adaptive_line){.side = (uint8_t)side};
    cw_list_push(&self->resident, cw_side_list(set, side), slot);
}

/* Returns the side that the line was on. */
static inline cw_side cw_adaptive_pull(const cw_adaptive *self, uint32_t set, uint32_t slot) {
    const cw_side side = self->lines[slot].side;
    cw_list_remove(&self->resident, cw_side_list(set, side), slot);
    return side;
}

/* Makes a resident line the newest of T2. */
static inline void cw_adaptive_promote(const cw_adaptive *self, uint32_t set, uint32_t slot) {
    cw_adaptive_pull(self, set, slot);
    cw_adaptive_push(self, set, slot, CW_AGAIN);
}

/* Moves fill()'s victim from T1 to B1, or from T2 to B2. */
static inline void cw_adaptive_evict(cw_adaptive *self, const cw_soft_event *event) {
    const cw_side side = cw_adaptive_pull(self, event->set, event->slot);
    const uint32_t list = cw_side_list(event->set, side);
    self->ghost_sides[cw_ghost_add(&self->ghosts, list, event->victim_line)] = (uint8_t)side;
}

/* A miss on a ghost moves the target in favour of its side: by 1, or by the ratio of the ghost
 * lists' lengths if its own is the shorter. */
static inline void cw_adaptive_learn(const cw_adaptive *self, uint32_t set, uint32_t ghost) {
    const cw_side side = cw_adaptive_ghost_side(self, ghost);
    const uint32_t *b = cw_adaptive_b(self, set);
    const double step = b[side] >= b[!side] ? 1 : (double)b[!side] / b[side];
    const double target = self->target[set] + (side == CW_ONCE ? step : -step);
    self->target[set] = target < 0 ? 0 : target > self->ways ? self->ways : target;
}

/* Ends a fill. A line that had a ghost joins T2. Any other joins T1, and a ghost goes if T1 and B1
 * would pass c lines, or all four lists 2c. */
static inline void cw_adaptive_admit(cw_adaptive *self, const cw_soft_event *event,
                                     uint32_t ghost) {
    const uint32_t *t = cw_adaptive_t(self, event->set);
    const uint32_t *b = cw_adaptive_b(self, event->set);
    if (ghost != CW_NO_ENTRY) {
        cw_ghost_remove(&self->ghosts,
                        cw_side_list(event->set, cw_adaptive_ghost_side(self, ghost)), ghost);
    } else if (t[CW_ONCE] + b[CW_ONCE] == self->ways) {
        cw_ghost_remove_oldest(&self->ghosts, cw_side_list(event->set, CW_ONCE));
    } else if (t[CW_ONCE] + b[CW_ONCE] + t[CW_AGAIN] + b[CW_AGAIN] == 2 * self->ways) {
        cw_ghost_remove_oldest(&self->ghosts, cw_side_list(event->set, CW_AGAIN));
    }
    cw_adaptive_push(self, event->set, event->slot, ghost != CW_NO_ENTRY ? CW_AGAIN : CW_ONCE);
}

#endif
