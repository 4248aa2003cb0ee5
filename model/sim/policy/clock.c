/* clock on a set of any width: the search for a clear bit starts one way after the hand. */
#include "core/policy/clock.h"
#include "sim/policy/support/dial.h"
#include "sim/policy/support/ignore.h"

static uint32_t victim(void *state, const cw_soft_event *event) {
    const cw_dial *dial = state;
    const uint32_t start = cw_dial_after(dial->hand[event->set], dial->config->ways);
    return cw_dial_search(dial, event->set, start);
}

const cw_soft_policy cw_soft_clock = {
    .info = &cw_clock_info,
    .bytes = cw_dial_bytes,
    .create = cw_dial_create,
    .destroy = free,
    .hit = cw_dial_reference,
    .victim = victim,
    .fill = cw_dial_fill,
    .invalidate = cw_ignore_event,
};
