/* The storage of arc and car, and the bounds that their papers prove. */
#include "sim/policy/support/adaptive.h"

static void lay_out(cw_block *block, const cw_config *config) {
    cw_adaptive *self = cw_block_head(block, sizeof *self);
    const uint32_t slots = cw_slot_count(config);
    self->ways = config->ways;
    cw_lists_lay_out(&self->resident, block, slots, config->sets * CW_SIDES);
    /* A victim's ghost is added before another goes. */
    cw_ghosts_lay_out(&self->ghosts, block, slots + 1, config->sets * CW_SIDES);
    self->lines = cw_block_take(block, slots, sizeof *self->lines);
    self->ghost_sides = cw_block_take(block, slots + 2, sizeof *self->ghost_sides);
    self->target = cw_block_take(block, config->sets, sizeof *self->target);
}

uint64_t cw_adaptive_bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

void *cw_adaptive_create(const cw_config *config) {
    return cw_block_create(lay_out, config);
}

void cw_adaptive_invalidate(void *state, const cw_soft_event *event) {
    cw_adaptive_pull(state, event->set, event->slot);
}

void cw_adaptive_prefetch(const void *state, const cw_soft_event *event, uint64_t later) {
    const cw_adaptive *self = state;
    __builtin_prefetch(&self->resident.links[event->slot]);
    __builtin_prefetch(&self->lines[event->slot]);
    __builtin_prefetch(&self->ghost_sides[cw_ghost_prefetch(&self->ghosts, event->line, later)]);
}

uint32_t cw_adaptive_likely_victim(const void *state, uint32_t set) {
    const cw_adaptive *self = state;
    const uint32_t *t = cw_adaptive_t(self, set);
    const bool from_t1 = t[CW_AGAIN] == 0 || t[CW_ONCE] > self->target[set];
    const uint32_t slot = cw_adaptive_oldest(self, set, from_t1 ? CW_ONCE : CW_AGAIN);
    __builtin_prefetch(&self->lines[slot]);
    return slot;
}

const char *cw_adaptive_broken_invariant(const void *state, uint32_t set) {
    const cw_adaptive *self = state;
    const uint32_t *t = cw_adaptive_t(self, set);
    const uint32_t *b = cw_adaptive_b(self, set);
    for (cw_side side = CW_ONCE; side < CW_SIDES; side++) {
        if (!cw_list_is_sound(&self->resident, cw_side_list(set, side)) ||
            !cw_ghosts_are_sound(&self->ghosts, cw_side_list(set, side))) {
            return "each list is whole";
        }
    }
    if (t[CW_ONCE] + t[CW_AGAIN] > self->ways) {
        return "|T1| + |T2| <= c";
    }
    if (t[CW_ONCE] + b[CW_ONCE] > self->ways) {
        return "|T1| + |B1| <= c";
    }
    /* With the first, this holds T2 and B2, and all four lists, to 2c. */
    if (b[CW_ONCE] + b[CW_AGAIN] > self->ways) {
        return "|B1| + |B2| <= c";
    }
    return self->target[set] >= 0 && self->target[set] <= self->ways ? NULL : "0 <= p <= c";
}
