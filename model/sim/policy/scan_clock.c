/* scan-clock on a set of any width: the search for a clear bit starts at the hand. */
#include "core/policy/scan_clock.h"
#include "sim/policy/support/dial.h"
#include "sim/policy/support/ignore.h"

static uint32_t victim(void *state, const cw_soft_event *event) {
    const cw_dial *dial = state;
    return cw_dial_search(dial, event->set, dial->hand[event->set]);
}

const cw_soft_policy cw_soft_scan_clock = {
    .info = &cw_scan_clock_info,
    .bytes = cw_dial_bytes,
    .create = cw_dial_create,
    .destroy = free,
    .hit = cw_dial_reference,
    .victim = victim,
    .fill = cw_dial_fill,
    .invalidate = cw_ignore_event,
};
