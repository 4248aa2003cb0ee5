/* A reference bit for each line and a hand for each set: all that the plain CLOCK policies need.
 * Functions that take `void *` have the types of a cw_soft_policy's. */
#ifndef CW_SIM_POLICY_DIAL_H
#define CW_SIM_POLICY_DIAL_H

#include "sim/policy/support/block.h"

typedef struct {
    const cw_config *config;
    bool *referenced; /* by slot */
    uint32_t *hand;   /* by set: a way */
} cw_dial;

uint64_t cw_dial_bytes(const cw_config *config);
void *cw_dial_create(const cw_config *config);

void cw_dial_reference(void *state, const cw_soft_event *event);
/* Moves the hand to the line, and gives its bit the value of clock's `insert`. */
bool cw_dial_fill(void *state, const cw_soft_event *event);

static inline uint32_t cw_dial_after(uint32_t way, uint32_t ways) {
    return way + 1 == ways ? 0 : way + 1;
}

/* Clears each set bit from `way` on, and stops at the first clear one. */
static inline uint32_t cw_dial_search(const cw_dial *dial, uint32_t set, uint32_t way) {
    const uint32_t ways = dial->config->ways;
    bool *referenced = &dial->referenced[set * ways];
    for (; referenced[way]; way = cw_dial_after(way, ways)) {
        referenced[way] = false;
    }
    return way;
}

#endif
