/* The cycle model: the hardware cache, clock by clock, as the timing section of docs/hardware.md
 * states it. cw_step() takes every decision, so this knows no policy. */
#ifndef CW_CORE_CYCLE_CONTROLLER_H
#define CW_CORE_CYCLE_CONTROLLER_H

#include "core/cycle/issue.h"
#include "core/cycle/write_buffer.h"
#include "core/step.h"

enum { CW_STAGED_PLACES = 2 * CW_CYCLE_STAGES };

/* The caller's storage. It may hold anything before the first reset. */
typedef struct {
    uint64_t *tags; /* sets x ways */
    cw_set_flags
        *flags;      /* sets; dirty and not valid marks a drop that the policy has yet to hear of */
    uint64_t *state; /* sets x cw_policy_words() */
    cw_shared *shared;
    uint8_t *data; /* sets x ways x the line size, if the configuration has data */
} cw_cycle_arrays;

/* Of the entry in DECIDE. */
typedef enum {
    CW_PHASE_EMPTY,
    CW_PHASE_HIT,
    CW_PHASE_LOOK,
    CW_PHASE_EVICT,
    CW_PHASE_ACT,
    CW_PHASE_WAIT,
    CW_PHASE_START,
    CW_PHASE_DRAIN,
    CW_PHASE_DONE /* also the one clock of a reference's later beat */
} cw_cycle_phase;

/* The registers. Beats keep their order up to ISSUE, so each waits in one place of `staged` until
 * then, and a stage need only say whether it is occupied. */
typedef struct {
    cw_cycle_outputs out; /* in the present clock */

    cw_beat staged[CW_STAGED_PLACES];
    uint64_t accepted, finished, answered; /* counts of beats */
    bool is_open; /* the beat that was accepted last was not the last of its reference */

    uint32_t cleared;       /* clocks of the walk that are done */
    uint32_t sets_to_enter; /* of a flush */
    bool in_read, in_match, in_issue;

    cw_cycle_phase phase;
    uint64_t matches;
    uint32_t flush_set;
    bool mid_reference; /* the beat that finished last was not the last of its reference */
    bool has_slot;      /* the entry has found a line or filled one, in traffic.slot */
    bool failed;
    cw_traffic traffic;
    cw_beat_verdict verdict; /* on the beat in ISSUE */

    cw_mshrs mshrs;
    uint64_t dropping; /* a mask of one failed MSHR, or 0 */
    cw_write_buffer buffer;
    cw_parking parking;
    uint32_t parking_limit;
    cw_responses responses;
    bool yielded;

    cw_counter_ports count; /* one clock ahead of the ports */
    bool count_changed;
} cw_cycle;

/* The rising edge that ends a clock. The first must have `reset_n` low. */
void cw_cycle_clock(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                    const cw_cycle_inputs *in);

/* Every beat is answered, and all that they started has ended. */
CW_INLINE bool cw_cycle_is_idle(const cw_cycle *cache) {
    return cache->answered == cache->accepted && cache->mshrs.refilling == 0 &&
           (cache->mshrs.failed == 0 || cache->is_open) && cw_writes_open(&cache->buffer) == 0;
}

/* No register will change until memory answers or a beat is accepted, so a caller may skip the
 * clocks before that. */
bool cw_cycle_awaits_memory(const cw_cycle_config *config, const cw_cycle *cache);

#endif
