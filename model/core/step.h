/* The one untimed step that decides an access. The simulator, the cycle model and the HLS top all
 * call it, each on a set from its own arrays. */
#ifndef CW_CORE_STEP_H
#define CW_CORE_STEP_H

#include "core/dispatch.h"
#include "core/duel.h"
#include "core/request.h"

/* Masks of ways. A dirty way is valid. */
typedef struct {
    uint64_t valid, dirty;
} cw_set_flags;

/* The ways that hold `tag`, valid or not. */
CW_INLINE uint64_t cw_match(const cw_config *config, const uint64_t tags[], uint64_t tag) {
    uint64_t matches = 0;
    for (uint32_t way = 0; way < config->ways; way++) {
        matches |= (uint64_t)(tags[way] == tag) << way;
    }
    return matches;
}

CW_INLINE cw_outcome cw_step_hit(const cw_config *config, cw_set_flags *flags, uint64_t state[],
                                 cw_shared *shared, cw_event event, uint32_t effects) {
    cw_outcome outcome = {.way = event.way, .hit = true};
    if (effects & CW_REFERENCES) {
        cw_policy_hit(config, state, shared, event);
    }
    flags->dirty |= (uint64_t)((effects & CW_DIRTIES) != 0) << event.way;
    if (effects & (CW_CLEANS | CW_DROPS)) {
        outcome.was_dirty = (flags->dirty & cw_bit(event.way)) != 0;
        flags->dirty &= ~cw_bit(event.way);
    }
    if (effects & CW_DROPS) {
        flags->valid &= ~cw_bit(event.way);
        cw_policy_invalidate(config, state, shared, event);
    }
    return outcome;
}

CW_INLINE cw_outcome cw_step_fill(const cw_config *config, uint64_t tags[], cw_set_flags *flags,
                                  uint64_t state[], cw_shared *shared, cw_event event,
                                  uint32_t effects) {
    const uint64_t empty = ~flags->valid & cw_low_bits(config->ways);
    event.evicts = empty == 0;
    event.way =
        event.evicts ? cw_policy_victim(config, state, shared, event) : cw_lowest_bit(empty);
    event.victim_tag = cw_pick(tags, config->ways, event.way);
    const cw_outcome outcome = {.victim_tag = event.victim_tag,
                                .way = event.way,
                                .filled = true,
                                .evicted = event.evicts,
                                .was_dirty = (flags->dirty & cw_bit(event.way)) != 0};
    cw_put(tags, config->ways, event.way, event.tag);
    flags->valid |= cw_bit(event.way);
    flags->dirty = cw_with_bit(flags->dirty, event.way, (effects & CW_DIRTIES) != 0);
    cw_policy_fill(config, state, shared, event);
    return outcome;
}

/* `matches` is cw_match() of the request's tag, or the same from a vector compare: at most one of
 * its ways is valid. `state` has cw_policy_words() words. All that is zero is an empty cache. */
CW_INLINE cw_outcome cw_step(const cw_config *config, uint64_t tags[], cw_set_flags *flags,
                             uint64_t state[], cw_shared *shared, cw_request request,
                             uint64_t matches) {
    cw_event event = {.tag = request.tag, .pc = request.pc, .set = request.set};
    const uint64_t present = matches & flags->valid;
    if (present != 0) {
        event.way = cw_only_bit(present);
        return cw_step_hit(config, flags, state, shared, event, request.effects);
    }
    /* An exclusive cache's reads drop their line and fill none, yet their misses count. */
    const bool duel_counts_it = (request.effects & CW_REFERENCES) != 0 &&
                                (request.effects & (CW_ALLOCATES | CW_DROPS)) != 0;
    if (config->leader_stride != 0 && duel_counts_it) {
        cw_duel_count_miss(config, shared, request.set);
    }
    if (request.effects & CW_ALLOCATES) {
        return cw_step_fill(config, tags, flags, state, shared, event, request.effects);
    }
    const cw_outcome untouched = {0};
    return untouched;
}

#endif
