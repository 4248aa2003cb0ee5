/* The beats that the cache has accepted and not yet answered, in order for each id. */
#ifndef CW_SIM_CYCLE_FLIGHTS_H
#define CW_SIM_CYCLE_FLIGHTS_H

#include "core/cycle/issue.h"

#include <stddef.h>

enum {
    CW_RIG_ID_BITS = 4,
    CW_RIG_IDS = 1 << CW_RIG_ID_BITS,
    CW_FLIGHT_PLACES = 2 * CW_MAX_PARKED,
    CW_RECENT_FLIGHTS = 16
};

typedef struct cw_flight {
    cw_beat beat;
    uint64_t index;     /* among the beats since the last reset */
    uint64_t reference; /* counted from 1 */
    uint64_t traced;    /* reads, writes and write-backs since the last reset, with its own */
    uint64_t start;     /* the clock that accepted the reference's first beat */
    bool is_unanswered;
    struct cw_flight *next; /* with the same id */
} cw_flight;

/* All zero is empty. Places are used in turn, so a beat stays on record well past its response. */
typedef struct {
    cw_flight places[CW_FLIGHT_PLACES];
    cw_flight *oldest[CW_RIG_IDS], *newest[CW_RIG_IDS];
    cw_flight *recent[CW_RECENT_FLIGHTS];
    uint64_t added;
    uint32_t next_place;
} cw_flights;

/* The caller sets `reference`, `traced` and `start`. */
cw_flight *cw_flights_add(cw_flights *flights, const cw_beat *beat);

/* The beat that the next response with this id answers, or NULL. */
static inline const cw_flight *cw_flights_oldest(const cw_flights *flights, uint32_t id) {
    return flights->oldest[id % CW_RIG_IDS];
}

void cw_flights_remove_oldest(cw_flights *flights, uint32_t id);

/* `index` is that of one of the last CW_RECENT_FLIGHTS beats. */
static inline const cw_flight *cw_flights_recent(const cw_flights *flights, uint64_t index) {
    return flights->recent[index % CW_RECENT_FLIGHTS];
}

/* The first id from `id` on that has no beat in flight; `id` if all have. */
uint32_t cw_flights_idle_id(const cw_flights *flights, uint32_t id);

#endif
