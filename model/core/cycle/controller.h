/* The cycle model: the hardware cache, clock by clock, as the timing section of docs/hardware.md
 * states it. cw_step() takes every decision, so this knows no policy. */
#ifndef CW_CORE_CYCLE_CONTROLLER_H
#define CW_CORE_CYCLE_CONTROLLER_H

#include "core/cycle/memory_port.h"
#include "core/step.h"

enum { CW_CYCLE_OUTSTANDING = 8, CW_CYCLE_MSHRS = 1 };

/* The caller's storage. It may hold anything before the first reset. */
typedef struct {
    uint64_t *tags;      /* sets x ways */
    cw_set_flags *flags; /* sets */
    uint64_t *state;     /* sets x cw_policy_words() */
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
    CW_PHASE_DROP,
    CW_PHASE_DONE /* also the one clock of a reference's later beat */
} cw_cycle_phase;

/* The registers. Beats keep their order, so each waits in one place of `beats` from its acceptance
 * to its response, and a stage need only say whether it is occupied. */
typedef struct {
    cw_cycle_outputs out; /* in the present clock */

    cw_beat beats[CW_CYCLE_OUTSTANDING]; /* a read's data replaces the request's */
    bool errors[CW_CYCLE_OUTSTANDING];
    /* Counts of beats: answered <= queued <= finished <= accepted. */
    uint64_t accepted, finished, queued, answered;
    bool in_data_ram, in_ram_output;

    uint32_t cleared;       /* clocks of the walk that are done */
    uint32_t sets_to_enter; /* of a flush */
    bool in_read, in_match;

    cw_cycle_phase phase;
    uint64_t matches;
    uint32_t flush_set;
    bool mid_reference; /* the beat that finished last was not the last of its reference */
    uint32_t way;       /* of that reference, as is `failed` */
    bool failed;

    cw_counter_ports count; /* one clock ahead of the ports */
    bool count_changed;
    cw_memory_port port;
} cw_cycle;

/* The rising edge that ends a clock. The first must have `reset_n` low. */
void cw_cycle_clock(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                    const cw_cycle_inputs *in);

/* No register will change until memory answers, so a caller may skip the clocks before that. */
CW_INLINE bool cw_cycle_awaits_memory(const cw_cycle *cache) {
    return cw_port_awaits_answer(&cache->port, &cache->out.axi) &&
           cache->answered == cache->finished && !cache->count_changed;
}

#endif
