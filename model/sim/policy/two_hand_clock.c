/* two-hand-clock: a hit sets the line's reference bit. A front hand clears bits `spread` ways ahead
 * of a back hand, which evicts the first line whose bit is still clear: a line survives only if it
 * is used between the two.
 *
 * BSD's page daemon moves the hands at a rate; here they move only to find a victim. At each step
 * the back hand looks, the front hand clears, and both advance, past the victim too. The back hand
 * starts at way 0, and a fill clears the bit and moves no hand. */
#include "sim/policy/support/dial.h"
#include "sim/policy/support/ignore.h"

static const cw_policy_info info = {
    .name = "two-hand-clock",
    .summary = "clock whose bits are cleared by a second hand, ahead of the one that evicts",
    .params = {{.name = "spread",
                .help = "ways between the two hands",
                .rule = CW_PRESET_HALF_WAYS,
                .max = INT32_MAX}},
};

enum { SPREAD };

static cw_status settle(cw_config *config, cw_error *error) {
    if (config->param[SPREAD] >= config->ways) {
        return cw_fail(error, CW_BAD_CALL, "%s: spread=%u must be less than the ways (%u)",
                       info.name, config->param[SPREAD], config->ways);
    }
    return CW_OK;
}

static uint32_t victim(void *state, const cw_soft_event *event) {
    const cw_dial *dial = state;
    const uint32_t ways = dial->config->ways;
    bool *referenced = &dial->referenced[event->set * ways];
    uint32_t back = dial->hand[event->set];
    uint32_t front = back + dial->config->param[SPREAD];
    front -= front >= ways ? ways : 0;
    for (;; back = cw_dial_after(back, ways), front = cw_dial_after(front, ways)) {
        const bool spared = referenced[back];
        referenced[front] = false;
        if (!spared) {
            dial->hand[event->set] = cw_dial_after(back, ways);
            return back;
        }
    }
}

static bool fill(void *state, const cw_soft_event *event) {
    const cw_dial *dial = state;
    dial->referenced[event->slot] = false;
    return true;
}

const cw_soft_policy cw_soft_two_hand_clock = {
    .info = &info,
    .settle = settle,
    .bytes = cw_dial_bytes,
    .create = cw_dial_create,
    .destroy = free,
    .hit = cw_dial_reference,
    .victim = victim,
    .fill = fill,
    .invalidate = cw_ignore_event,
};
