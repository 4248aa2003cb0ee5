/* The cycle model from ISSUE on: the parked beats, the data array and the response queue. */
#ifndef CW_CORE_CYCLE_ISSUE_H
#define CW_CORE_CYCLE_ISSUE_H

#include "core/cycle/mshrs.h"

enum {
    CW_CYCLE_STAGES = 4,
    CW_MIN_PARKED = 16,
    CW_MAX_PARKED = 256,
    CW_ANSWERING_LIMIT = 8, /* the beats in the stages may still pass it */
    CW_RESPONSE_PLACES = 16,
    CW_ID_CLASSES = 16,
    CW_PINS = 32
};

/* What DECIDE has found out about a beat. */
typedef struct {
    cw_slot slot;
    bool failed;
    bool may_merge; /* the first beat of a read or a write that hit */
} cw_beat_verdict;

/* What a parked beat holds back. */
typedef struct {
    cw_slot slot;
    uint32_t id, mshr;
} cw_hold;

typedef struct {
    cw_beat beat;
    cw_hold hold;
} cw_parked_beat;

typedef struct {
    cw_parked_beat queue[CW_MAX_PARKED];
    uint32_t joined, left; /* counts of beats */
    bool just_left;        /* the latest to leave still counts as parked */
    uint16_t with_id[CW_ID_CLASSES], with_pin[CW_PINS];
} cw_parking;

typedef struct {
    cw_response queue[CW_RESPONSE_PLACES];
    /* Counts of the beats that have got this far. */
    uint32_t issued, in_data_ram, in_ram_output, queued, taken;
} cw_responses;

/* Q of docs/hardware.md. */
CW_INLINE uint32_t cw_parking_places(const cw_cycle_config *config) {
    const uint32_t beats = cw_cycle_beats(config);
    const uint32_t places = 1U << cw_clog2((uint64_t)config->mshrs * (beats > 4 ? beats : 4));
    return places < CW_MIN_PARKED ? CW_MIN_PARKED : places > CW_MAX_PARKED ? CW_MAX_PARKED : places;
}

CW_INLINE uint32_t cw_parked(const cw_parking *parking) {
    return parking->joined - parking->left + parking->just_left;
}

CW_INLINE uint32_t cw_pin_of(cw_slot slot) {
    return (slot.set ^ slot.way) % CW_PINS;
}

CW_INLINE bool cw_is_pinned(const cw_parking *parking, cw_slot slot) {
    return parking->with_pin[cw_pin_of(slot)] != 0;
}

CW_INLINE void cw_park(cw_parking *parking, cw_mshrs *mshrs, const cw_beat *beat, cw_hold hold) {
    cw_parked_beat *place = &parking->queue[parking->joined++ % CW_MAX_PARKED];
    place->beat = *beat;
    place->hold = hold;
    parking->with_id[hold.id % CW_ID_CLASSES]++;
    if (hold.mshr == CW_NO_MSHR) {
        parking->with_pin[cw_pin_of(hold.slot)]++;
    } else {
        mshrs->each[hold.mshr].parked++;
        mshrs->awaited |= cw_bit(hold.mshr);
    }
}

CW_INLINE void cw_release_latest_to_leave(cw_parking *parking, cw_mshrs *mshrs) {
    const cw_hold hold = parking->queue[(parking->left - 1) % CW_MAX_PARKED].hold;
    parking->just_left = false;
    parking->with_id[hold.id % CW_ID_CLASSES]--;
    if (hold.mshr == CW_NO_MSHR) {
        parking->with_pin[cw_pin_of(hold.slot)]--;
    } else if (--mshrs->each[hold.mshr].parked == 0) {
        mshrs->awaited &= ~cw_bit(hold.mshr);
    }
}

CW_INLINE uint32_t cw_answering(const cw_responses *responses) {
    return responses->issued - responses->taken;
}

CW_INLINE bool cw_oldest_is_ready(const cw_parking *parking, const cw_mshrs *mshrs,
                                  const cw_responses *responses) {
    const uint32_t mshr = parking->queue[parking->left % CW_MAX_PARKED].hold.mshr;
    return parking->joined != parking->left && (mshrs->refilling & cw_bit(mshr)) == 0 &&
           cw_answering(responses) < CW_ANSWERING_LIMIT;
}

/* Reads or writes the beat's word, and makes its response. */
CW_INLINE void cw_issue(const cw_cycle_config *config, cw_responses *responses, const cw_beat *beat,
                        cw_beat_verdict verdict, uint8_t data[]) {
    cw_response *response = &responses->queue[responses->issued++ % CW_RESPONSE_PLACES];
    response->id = beat->id;
    response->last = beat->last;
    response->error = verdict.failed;
    if (!config->has_data) {
        return;
    }
    const uint64_t place =
        cw_cycle_place(config, verdict.slot) + cw_cycle_word_offset(config, beat->address);
    response->data = (cw_bus_word){{0}};
    if (beat->op == CW_OP_READ && !verdict.failed) {
        cw_cycle_copy_word(config, response->data.byte, &data[place]);
    } else if (cw_op_writes(beat->op) && !verdict.failed) {
        cw_cycle_write_word(config, &data[place], beat);
    }
}

CW_INLINE void cw_responses_clock(const cw_cycle_config *config, cw_responses *responses,
                                  cw_response *port, bool ready) {
    responses->taken += port->valid && ready;
    responses->queued = responses->in_ram_output;
    responses->in_ram_output = responses->in_data_ram;
    responses->in_data_ram = responses->issued;
    port->valid = responses->taken != responses->queued;
    if (port->valid) {
        const cw_response *head = &responses->queue[responses->taken % CW_RESPONSE_PLACES];
        port->id = head->id;
        port->last = head->last;
        port->error = head->error;
        if (config->has_data) {
            port->data = head->data;
        }
    }
}

#endif
