/* What a cache is: run-time values in the simulator, compile-time constants in HLS. */
#ifndef CW_CORE_CONFIG_H
#define CW_CORE_CONFIG_H

#include "core/bits.h"

enum {
    CW_CORE_MAX_WAYS = 64, /* a mask of ways is one word */
    CW_HARDWARE_MAX_WAYS = 16,
    CW_HARDWARE_MAX_WORDS = 48, /* of policy state in a set: what lru-k needs at most */
    CW_MAX_PARAMS = 4
};

typedef struct {
    uint32_t policy; /* a cw_policy_id */
    uint32_t sets, ways;
    uint32_t line_bits;            /* log2 of the line size in bytes */
    uint32_t address_bits;         /* matters only to the cost of policies that keep tags */
    uint32_t param[CW_MAX_PARAMS]; /* in the order of the policy's own list */
    uint32_t leader_stride;        /* cw_duel_stride() if the policy duels, else 0 */
    bool writeback_touch, write_through, no_write_allocate;
} cw_config;

CW_INLINE uint32_t cw_set_of(const cw_config *config, uint64_t line) {
    const uint32_t mask = config->sets - 1;
    const bool masks = __builtin_expect((config->sets & mask) == 0, 1);
    return (uint32_t)(masks ? line & mask : line % config->sets);
}

/* The address bits that a tag must hold. */
CW_INLINE uint32_t cw_tag_bits(const cw_config *config) {
    const uint32_t implied = config->line_bits + cw_clog2((uint64_t)config->sets + 1) - 1;
    return config->address_bits > implied ? config->address_bits - implied : 0;
}

#endif
