/* dueling-clock: clock duels scan-clock on one shared state (Janapsatya, Ignjatovic, Peddersen
 * and Parameswaran, DATE 2010). The count and the placement of the leaders are our choice. */
#ifndef CW_CORE_POLICY_DUELING_CLOCK_H
#define CW_CORE_POLICY_DUELING_CLOCK_H

#include "core/duel.h"
#include "core/hand.h"

static const cw_policy_info cw_dueling_clock_info = {
    .name = "dueling-clock",
    .summary = "clock dueling scan-clock",
    .cost = "1 a line, log2(ways) a set, and psel",
    .params = {CW_DUEL_PARAMS, CW_HAND_INSERT_PARAM},
    .duels = true,
};

enum { CW_DUELING_CLOCK_INSERT = CW_DUEL_PARAM_COUNT };

CW_INLINE uint32_t cw_dueling_clock_words(CW_SIZE_PARAMS) {
    return CW_HAND_WORDS;
}

CW_INLINE uint32_t cw_dueling_clock_width(CW_WORD_PARAMS) {
    return cw_hand_width(config, word);
}

CW_INLINE uint64_t cw_dueling_clock_bits(CW_SIZE_PARAMS) {
    return cw_hand_bits(config) + cw_duel_bits(config);
}

CW_INLINE void cw_dueling_clock_hit(CW_HOOK_PARAMS) {
    cw_hand_reference(state, event.way);
}

CW_INLINE uint32_t cw_dueling_clock_victim(CW_HOOK_PARAMS) {
    const bool as_clock = cw_duel_plays_first(config, shared, event.set);
    return cw_hand_search(config, state, as_clock ? 1 : 0);
}

CW_INLINE void cw_dueling_clock_fill(CW_HOOK_PARAMS) {
    cw_hand_fill(state, event.way, config->param[CW_DUELING_CLOCK_INSERT]);
}

CW_INLINE void cw_dueling_clock_invalidate(CW_HOOK_PARAMS) {}

#endif
