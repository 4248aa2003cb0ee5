/* The storage of the reference bits and hands, and the events that set them. */
#include "sim/policy/support/dial.h"

#include "core/policy/clock.h"

static void lay_out(cw_block *block, const cw_config *config) {
    cw_dial *self = cw_block_head(block, sizeof *self);
    self->config = config;
    self->referenced = cw_block_take(block, cw_slot_count(config), sizeof *self->referenced);
    self->hand = cw_block_take(block, config->sets, sizeof *self->hand);
}

uint64_t cw_dial_bytes(const cw_config *config) {
    return cw_block_bytes(lay_out, config);
}

void *cw_dial_create(const cw_config *config) {
    return cw_block_create(lay_out, config);
}

void cw_dial_reference(void *state, const cw_soft_event *event) {
    const cw_dial *dial = state;
    dial->referenced[event->slot] = true;
}

bool cw_dial_fill(void *state, const cw_soft_event *event) {
    const cw_dial *dial = state;
    dial->referenced[event->slot] = dial->config->param[CW_CLOCK_INSERT] != 0;
    dial->hand[event->set] = event->way;
    return true;
}
