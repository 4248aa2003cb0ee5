/* The cache's operations. The core decides each one; this file moves the data. */
#ifndef CW_HLS_ACCESS_H
#define CW_HLS_ACCESS_H

#include "hls/lines.h"

CW_INLINE uint32_t cw_hls_effects(uint32_t op) {
    const uint64_t effects[] = {[CW_HLS_READ] = CW_READ_EFFECTS,
                                [CW_HLS_WRITE] = cw_write_effects(&cw_hls_config),
                                [CW_HLS_WRITEBACK] = cw_writeback_effects(&cw_hls_config),
                                [CW_HLS_CLEAN] = CW_CLEANS,
                                [CW_HLS_INVALIDATE] = CW_DROPS};
    const uint64_t unseen = op & CW_HLS_FOLLOWS ? CW_REFERENCES : 0;
    return (uint32_t)(cw_pick(effects, CW_HLS_INVALIDATE + 1, op & CW_HLS_OP_MASK) & ~unseen);
}

/* Drops the address bits past the width, and the strobes of an operation that does not write. */
CW_INLINE cw_hls_request cw_hls_trimmed(cw_hls_request request) {
    request.address &= (cw_hls_address)cw_low_bits(CW_HLS_ADDR_BITS);
    request.strobes = cw_hls_effects(request.op) & CW_DIRTIES ? request.strobes : 0;
    return request;
}

CW_INLINE cw_request cw_hls_for_core(cw_hls_request request) {
    const cw_hls_address line = request.address / CW_HLS_LINE_BYTES;
    const cw_request asked = {.tag = line / CW_HLS_SETS,
                              .pc = request.pc,
                              .set = (uint32_t)(line % CW_HLS_SETS),
                              .effects = cw_hls_effects(request.op)};
    return asked;
}

CW_INLINE uint8_t cw_hls_status(cw_outcome outcome, bool wrote_back) {
    return (uint8_t)((outcome.hit ? CW_HLS_HIT : 0U) | (outcome.evicted ? CW_HLS_EVICTED : 0U) |
                     (wrote_back ? CW_HLS_WROTE_BACK : 0U) | outcome.way << CW_HLS_WAY_SHIFT);
}

/* A branch around the RAM of a policy's table would cost two clocks, so its hook always runs. */
CW_INLINE void cw_hls_hit_or_idle(cw_hls_set *set, cw_event event, bool idle) {
    cw_hls_set after = *set;
    event.idle = idle;
    cw_policy_hit(&cw_hls_config, after.state, &cw_hls_shared, event);
    for (uint32_t word = 0; word < cw_policy_words(&cw_hls_config); word++) {
        set->state[word] = cw_mux(idle, set->state[word], after.state[word]);
    }
}

/* The core's step for the line that is in the way `present`, a mask. With no way it changes
 * nothing, and needs no branch for that. */
CW_INLINE cw_outcome cw_hls_step_present(cw_hls_set *set, cw_request asked, uint64_t present) {
    const cw_event event = {
        .tag = asked.tag, .pc = asked.pc, .set = asked.set, .way = cw_only_bit(present)};
    uint32_t effects = (uint32_t)cw_mux(present != 0, asked.effects, 0);
    if (CW_HLS_TABLE_ENTRIES != 0) {
        cw_hls_hit_or_idle(set, event, (effects & CW_REFERENCES) == 0);
        effects &= ~(uint32_t)CW_REFERENCES;
    }
    cw_outcome outcome =
        cw_step_hit(&cw_hls_config, &set->flags, set->state, &cw_hls_shared, event, effects);
    outcome.hit = present != 0;
    return outcome;
}

/* Serves a read, a write or a write-back that hits. Anything else changes nothing, and its status
 * lacks CW_HLS_HIT. Each branch would cost a clock, so every way is read and written again. */
CW_INLINE cw_hls_response cw_hls_try_hit(cw_hls_request untrimmed) {
    const cw_hls_request request = cw_hls_trimmed(untrimmed);
    const uint32_t place =
        (uint32_t)(request.address / CW_HLS_WORD_BYTES % (CW_HLS_SETS * CW_HLS_LINE_WORDS));
    cw_request asked = cw_hls_for_core(request);
    asked.effects &= CW_REFERENCES | CW_DIRTIES;
    cw_hls_set set;
    uint64_t words[CW_HARDWARE_MAX_WAYS];
    cw_hls_load_set(asked.set, &set);
    cw_hls_load_words(place, words);

    const bool moves_data = (request.op & CW_HLS_OP_MASK) <= CW_HLS_WRITEBACK;
    const uint64_t present =
        cw_match(&cw_hls_config, set.tags, asked.tag) & cw_mux(moves_data, set.flags.valid, 0);
    const cw_outcome outcome = cw_hls_step_present(&set, asked, present);
    cw_hls_response response = {.status = cw_hls_status(outcome, false)};
    for (uint32_t way = 0; way < CW_HLS_WAYS; way++) {
        const bool hits = (present >> way) & 1;
        response.data |= (cw_hls_word)cw_mux(hits, words[way], 0);
        words[way] = cw_mux(hits, cw_hls_merge((cw_hls_word)words[way], request), words[way]);
    }
    cw_hls_store_words(place, words);
    cw_hls_store_set(asked.set, &set);
    return response;
}

/* What may need memory: a miss, a clean or an invalidate. */
CW_INLINE cw_hls_response cw_hls_go_to_memory(cw_hls_beat *memory, cw_hls_request untrimmed) {
    const cw_hls_request request = cw_hls_trimmed(untrimmed);
    cw_request asked = cw_hls_for_core(request);
    cw_hls_set set;
    cw_hls_load_set(asked.set, &set);
    cw_outcome outcome;
    if (asked.effects & CW_ALLOCATES) {
        outcome =
            cw_step(&cw_hls_config, set.tags, &set.flags, set.state, &cw_hls_shared, asked, 0);
    } else {
        asked.effects &= CW_CLEANS | CW_DROPS;
        const uint64_t matches = cw_match(&cw_hls_config, set.tags, asked.tag);
        outcome = cw_hls_step_present(&set, asked, matches & set.flags.valid);
    }
    cw_hls_store_set(asked.set, &set);

    const uint64_t leaving_tag = outcome.filled ? outcome.victim_tag : asked.tag;
    const cw_hls_address leaving = (cw_hls_address)leaving_tag * CW_HLS_SETS + asked.set;
    const bool writes_back = outcome.was_dirty && !(asked.effects & CW_DROPS);
    cw_hls_response response = {.victim = outcome.evicted ? leaving * CW_HLS_LINE_BYTES : 0,
                                .status = cw_hls_status(outcome, writes_back)};
    if (writes_back) {
        cw_hls_write_line(memory, leaving, outcome.way);
    }
    if (outcome.filled) {
        cw_hls_store_tag(asked.set, outcome.way, (cw_hls_address)asked.tag);
        response.data = cw_hls_fill_line(memory, request, outcome.way);
    }
    return response;
}

/* Writes every dirty line to memory. The lines stay, and the policy's state is unchanged. */
CW_INLINE void cw_hls_flush(cw_hls_beat *memory) {
    CW_HLS_ROLLED
    for (uint32_t index = 0; index < CW_HLS_SETS; index++) {
        cw_hls_set set;
        cw_hls_load_set(index, &set);
        CW_HLS_ROLLED
        while (set.flags.dirty != 0) {
            const uint32_t way = cw_lowest_bit(set.flags.dirty);
            const cw_hls_address tag = (cw_hls_address)cw_pick(set.tags, CW_HLS_WAYS, way);
            cw_hls_write_line(memory, tag * CW_HLS_SETS + index, way);
            set.flags.dirty &= set.flags.dirty - 1;
        }
        cw_hls_store_set(index, &set);
    }
}

/* Empties the cache, and writes nothing back. A hardware reset does not clear a RAM. */
CW_INLINE void cw_hls_reset(void) {
    const cw_hls_set empty = {0};
    CW_HLS_ROLLED
    for (uint32_t index = 0; index < CW_HLS_SETS; index++) {
        cw_hls_store_set(index, &empty);
    }
    CW_HLS_ROLLED
    for (int entry = 0; entry < CW_HLS_TABLE_ENTRIES; entry++) {
        cw_hls_shared.table[entry] = 0;
    }
    cw_hls_shared.psel = 0;
    cw_hls_shared.lfsr = 0;
    cw_hls_shared.bimodal_fills = 0;
}

#endif
