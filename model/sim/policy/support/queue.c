/* One list of slots for each set. */
#include "sim/policy/support/queue.h"

#include "sim/policy/support/list.h"

typedef struct {
    cw_lists lists;
    uint32_t ways;
} queue;

static void lay_out(cw_block *block, const cw_config *config) {
    queue *self = cw_block_head(block, sizeof *self);
    self->ways = config->ways;
    cw_lists_lay_out(&self->lists, block, cw_slot_count(config), config->sets);
}

uint64_t cw_queue_bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

void *cw_queue_create(const cw_config *config) {
    return cw_block_create(lay_out, config);
}

void cw_queue_make_newest(void *state, const cw_soft_event *event) {
    const queue *self = state;
    cw_list_renew(&self->lists, event->set, event->slot);
}

uint32_t cw_queue_oldest(void *state, const cw_soft_event *event) {
    const queue *self = state;
    return cw_list_oldest(&self->lists, event->set) - event->set * self->ways;
}

uint32_t cw_queue_newest(void *state, const cw_soft_event *event) {
    const queue *self = state;
    return cw_list_newest(&self->lists, event->set) - event->set * self->ways;
}

bool cw_queue_fill_as_newest(void *state, const cw_soft_event *event) {
    const queue *self = state;
    if (event->evicts) {
        cw_list_renew(&self->lists, event->set, event->slot);
    } else {
        cw_list_push(&self->lists, event->set, event->slot);
    }
    return true;
}

void cw_queue_remove(void *state, const cw_soft_event *event) {
    const queue *self = state;
    cw_list_remove(&self->lists, event->set, event->slot);
}

void cw_queue_prefetch(const void *state, const cw_soft_event *event,
                       CW_MAYBE_UNUSED uint64_t later) {
    const queue *self = state;
    __builtin_prefetch(&self->lists.links[event->slot]);
}

uint32_t cw_queue_oldest_slot(const void *state, uint32_t set) {
    const queue *self = state;
    return cw_list_oldest(&self->lists, set);
}
