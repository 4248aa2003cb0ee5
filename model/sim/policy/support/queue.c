/* One linked list for each set. */
#include "sim/policy/support/queue.h"

#include "sim/policy/support/list.h"

typedef struct {
    cw_link *links; /* a node for each slot, then a head for each set */
    uint32_t ways, first_head;
} queue;

static void lay_out(cw_block *block, const cw_config *config) {
    queue *self = cw_block_head(block, sizeof *self);
    self->ways = config->ways;
    self->first_head = cw_slot_count(config);
    self->links = cw_block_take(block, self->first_head + config->sets, sizeof *self->links);
}

uint64_t cw_queue_bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

void *cw_queue_create(const cw_config *config) {
    queue *self = cw_block_create(lay_out, config);
    if (self) {
        cw_lists_init(self->links, self->first_head, config->sets);
    }
    return self;
}

void cw_queue_make_newest(void *self, const cw_soft_event *event) {
    const queue *q = self;
    cw_list_move(q->links, q->first_head + event->set, event->slot);
}

uint32_t cw_queue_oldest(void *self, const cw_soft_event *event) {
    const queue *q = self;
    return cw_list_oldest(q->links, q->first_head + event->set) - event->set * q->ways;
}

uint32_t cw_queue_newest(void *self, const cw_soft_event *event) {
    const queue *q = self;
    return cw_list_newest(q->links, q->first_head + event->set) - event->set * q->ways;
}

bool cw_queue_fill_as_newest(void *self, const cw_soft_event *event) {
    const queue *q = self;
    if (event->evicts) {
        cw_list_remove(q->links, event->slot);
    }
    cw_list_push(q->links, q->first_head + event->set, event->slot);
    return true;
}

void cw_queue_remove(void *self, const cw_soft_event *event) {
    const queue *q = self;
    cw_list_remove(q->links, event->slot);
}
