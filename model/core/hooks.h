/* What a hardware policy sees, and the functions that it must define.
 *
 * Policy NAME defines, in policy/NAME.h:
 *   cw_NAME_info        a cw_policy_info
 *   cw_NAME_words       how many words of state it keeps for each set
 *   cw_NAME_width       how many low bits of one such word can be 1: HLS stores only those
 *   cw_NAME_bits        the replacement state of the whole cache in hardware
 *   cw_NAME_hit         a reference found its line in event.way
 *   cw_NAME_victim      the set is full: choose a way (event.way is not known yet)
 *   cw_NAME_fill        a line arrives in event.way, empty or just chosen
 *   cw_NAME_invalidate  event.way has become empty
 *
 * All state starts as zero, so that hardware clears it with one walk. State that starts at another
 * value is stored XORed with that value. */
#ifndef CW_CORE_HOOKS_H
#define CW_CORE_HOOKS_H

#include "core/policy_info.h"
#include "core/select.h"

enum { CW_TABLE_INDEX_BITS = 14 };

/* State of the whole cache. Each policy uses what it needs, and HLS drops the rest. */
typedef struct {
    uint32_t psel; /* read it with cw_psel() */
    uint32_t lfsr;
    uint32_t bimodal_fills;
    uint8_t table[1 << CW_TABLE_INDEX_BITS];
} cw_shared;

typedef struct {
    uint64_t tag, pc;
    uint32_t set, way;
    bool evicts; /* in fill: the way held victim_tag until now */
    uint64_t victim_tag;
    /* In hit, under HLS, for a policy with a table: there was no hit. It must leave `shared` as it
     * is, without a branch; what it does to `state` is discarded. */
    bool idle;
} cw_event;

/* The parameters of hit, victim, fill and invalidate. `state` is the set's. */
#define CW_HOOK_PARAMS                                                                             \
    CW_MAYBE_UNUSED const cw_config *config, CW_MAYBE_UNUSED uint64_t state[],                     \
        CW_MAYBE_UNUSED cw_shared *shared, CW_MAYBE_UNUSED cw_event event

/* The parameter of words and bits, and those of width. */
#define CW_SIZE_PARAMS CW_MAYBE_UNUSED const cw_config *config
#define CW_WORD_PARAMS CW_SIZE_PARAMS, CW_MAYBE_UNUSED uint32_t word

#endif
