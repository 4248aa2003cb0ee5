/* A list of beats for each id, in one pool. */
#include "sim/cycle/flights.h"

cw_flight *cw_flights_add(cw_flights *flights, const cw_beat *beat) {
    cw_flight *flight = NULL;
    do {
        flight = &flights->places[flights->next_place++ % CW_FLIGHT_PLACES];
    } while (flight->is_unanswered);
    flight->beat = *beat;
    flight->beat.last = beat->last || !cw_op_moves_data(beat->op);
    flight->index = flights->added++;
    flight->is_unanswered = true;
    flight->next = NULL;
    flights->recent[flight->index % CW_RECENT_FLIGHTS] = flight;

    const uint32_t id = beat->id % CW_RIG_IDS;
    *(flights->oldest[id] ? &flights->newest[id]->next : &flights->oldest[id]) = flight;
    flights->newest[id] = flight;
    return flight;
}

void cw_flights_remove_oldest(cw_flights *flights, uint32_t id) {
    cw_flight **oldest = &flights->oldest[id % CW_RIG_IDS];
    (*oldest)->is_unanswered = false;
    *oldest = (*oldest)->next;
}

uint32_t cw_flights_idle_id(const cw_flights *flights, uint32_t id) {
    for (uint32_t tried = 0; tried < CW_RIG_IDS && cw_flights_oldest(flights, id); tried++) {
        id++;
    }
    return id % CW_RIG_IDS;
}
