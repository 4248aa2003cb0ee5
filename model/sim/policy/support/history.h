/* lru-k's memory of evicted lines: a few times for each, kept for the last N lines that each set
 * evicted, or for all of them. */
#ifndef CW_SIM_POLICY_HISTORY_H
#define CW_SIM_POLICY_HISTORY_H

#include "sim/policy/support/ghosts.h"

typedef struct {
    uint32_t limit; /* for each set, or CW_PARAM_ALL */
    uint32_t k;     /* times in a record */
    uint64_t *records;

    /* With a limit, a record has the number of its ghost. */
    cw_ghosts ghosts;

    /* With none, a line keeps its number for ever, and both the map and the records grow. */
    cw_line_map numbers;
    size_t room;
} cw_history;

void cw_history_lay_out(cw_history *history, cw_block *block, const cw_config *config, uint32_t k,
                        uint32_t limit);
/* What cw_history_init() takes outside the block. */
uint64_t cw_history_extra_bytes(uint32_t limit);
/* False when out of memory. */
bool cw_history_init(cw_history *history);
void cw_history_free(cw_history *history);

void cw_history_prefetch(const cw_history *history, uint64_t line, uint64_t later);
/* Takes the line's record out into `times`, which start as 0 and stay so if there is none. */
void cw_history_take(cw_history *history, uint32_t set, uint64_t line, uint64_t times[]);
/* Drops the set's earliest record if it then has too many. False when out of memory. */
bool cw_history_add(cw_history *history, uint32_t set, uint64_t line, const uint64_t times[]);

#endif
