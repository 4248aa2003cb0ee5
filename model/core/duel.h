/* Set dueling, for every policy that duels.
 *
 * A few leader sets always play the first side, and as many the second. Their misses move PSEL,
 * and every other set follows the side that is winning. */
#ifndef CW_CORE_DUEL_H
#define CW_CORE_DUEL_H

#include "core/hooks.h"

enum { CW_DUEL_LEADERS, CW_DUEL_PSEL_BITS, CW_DUEL_PARAM_COUNT };

/* clang-format off */
#define CW_DUEL_PARAMS                                                                             \
    {.name = "leaders", .help = "sets that lead each side, at most sets / 2", .preset = 32,        \
     .rule = CW_PRESET_LEADERS, .min = 1, .max = 1U << 26},                                        \
    {.name = "psel", .help = "bits of the selector", .preset = 10, .min = 1, .max = 31}
/* clang-format on */

typedef enum { CW_FOLLOWS, CW_LEADS_FIRST, CW_LEADS_SECOND } cw_duel_role;

/* Even, so that a group's two leaders never fall on one set. */
CW_INLINE uint32_t cw_duel_stride(uint32_t sets, uint32_t leaders) {
    return (sets / leaders) & ~1U;
}

CW_INLINE cw_duel_role cw_duel_role_of(const cw_config *config, uint32_t set) {
    const uint32_t stride = config->leader_stride;
    /* The usual stride needs no division, which would be the slowest step of a miss. */
    const bool shifts = (stride & (stride - 1)) == 0;
    const uint32_t group = shifts ? set >> cw_lowest_bit(stride) : set / stride;
    const uint32_t turn = shifts ? group & (stride - 1) : group % stride;
    const uint32_t offset = set - group * stride;
    if (group >= config->param[CW_DUEL_LEADERS]) {
        return CW_FOLLOWS;
    }
    if (offset == turn) {
        return CW_LEADS_FIRST;
    }
    return offset == stride - 1 - turn ? CW_LEADS_SECOND : CW_FOLLOWS;
}

CW_INLINE uint32_t cw_psel_top_bit(const cw_config *config) {
    return 1U << (config->param[CW_DUEL_PSEL_BITS] - 1);
}

CW_INLINE uint32_t cw_psel(const cw_config *config, const cw_shared *shared) {
    return shared->psel ^ cw_psel_top_bit(config);
}

CW_INLINE void cw_duel_count_miss(const cw_config *config, cw_shared *shared, uint32_t set) {
    const cw_duel_role role = cw_duel_role_of(config, set);
    const uint32_t top_bit = cw_psel_top_bit(config);
    const uint32_t psel = cw_psel(config, shared);
    if (role == CW_LEADS_FIRST && psel != 0) {
        shared->psel = (psel - 1) ^ top_bit;
    } else if (role == CW_LEADS_SECOND && psel != 2 * top_bit - 1) {
        shared->psel = (psel + 1) ^ top_bit;
    }
}

CW_INLINE bool cw_duel_plays_first(const cw_config *config, const cw_shared *shared, uint32_t set) {
    const cw_duel_role role = cw_duel_role_of(config, set);
    if (role != CW_FOLLOWS) {
        return role == CW_LEADS_FIRST;
    }
    return (cw_psel(config, shared) & cw_psel_top_bit(config)) != 0;
}

CW_INLINE uint64_t cw_duel_bits(const cw_config *config) {
    return config->param[CW_DUEL_PSEL_BITS];
}

#endif
