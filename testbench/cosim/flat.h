/* The flat model: what every address holds, as if there were no cache. It takes the beats as they
 * are answered, checks that none has passed a beat that it must follow, and checks each read.
 *
 * An invalidation drops dirty data, so the model also keeps what each line held when it was last
 * cleaned or evicted, and goes back to that. Evictions are all that it learns from the cache. */
#ifndef CW_COSIM_FLAT_H
#define CW_COSIM_FLAT_H

#include "cosim/finding.h"
#include "sim/cycle/rig.h"

typedef struct {
    uint64_t traced; /* as in the flight of the reference that made it */
    uint64_t line;
} cw_eviction;

/* All zero is safe to free. */
typedef struct {
    cw_image latest, settled;
    cw_eviction evictions[CW_FLIGHT_PLACES]; /* by references that are not yet answered */
    size_t eviction_count;
    uint64_t traced;
} cw_flat;

/* After a reset, when only `memory` is left. */
cw_status cw_flat_restart(cw_flat *flat, const cw_image *memory, cw_error *error);
void cw_flat_free(cw_flat *flat);

void cw_flat_trace(cw_flat *flat, const cw_trace_port *trace);

/* `flights` still holds the beat that is answered. */
cw_status cw_flat_answer(cw_flat *flat, const cw_cycle_config *config, const cw_flights *flights,
                         const cw_response *response, cw_error *error);

/* After a flush. */
cw_status cw_flat_check_memory(const cw_flat *flat, const cw_image *memory, cw_error *error);

#endif
