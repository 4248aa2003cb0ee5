/* The lines of each set in one queue: all that lru, fifo and mru need. The functions have the
 * types of a cw_soft_policy's. */
#ifndef CW_SIM_POLICY_QUEUE_H
#define CW_SIM_POLICY_QUEUE_H

#include "sim/policy/support/block.h"

uint64_t cw_queue_bytes(const cw_config *config);
void *cw_queue_create(const cw_config *config);

void cw_queue_make_newest(void *state, const cw_soft_event *event);
uint32_t cw_queue_oldest(void *state, const cw_soft_event *event);
uint32_t cw_queue_newest(void *state, const cw_soft_event *event);
bool cw_queue_fill_as_newest(void *state, const cw_soft_event *event);
void cw_queue_remove(void *state, const cw_soft_event *event);
void cw_queue_prefetch(const void *state, const cw_soft_event *event, uint64_t later);
uint32_t cw_queue_oldest_slot(const void *state, uint32_t set);

#endif
