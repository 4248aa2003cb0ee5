/* The flat model: what every address holds, as if there were no cache. It takes the beats as they
 * are answered, and checks each read.
 *
 * An invalidation drops dirty data, so the model also keeps what each line held when it was last
 * cleaned or evicted, and goes back to that. Evictions are all that it learns from the cache. */
#ifndef CW_COSIM_FLAT_H
#define CW_COSIM_FLAT_H

#include "cosim/finding.h"
#include "sim/cycle/rig.h"

/* All zero is safe to free. */
typedef struct {
    cw_image latest, settled;
    cw_trace_port traces[CW_RIG_FLIGHTS]; /* of references that are not yet answered */
    uint64_t traced, answered;
} cw_flat;

/* After a reset, when only `memory` is left. */
cw_status cw_flat_restart(cw_flat *flat, const cw_image *memory, cw_error *error);
void cw_flat_free(cw_flat *flat);

static inline void cw_flat_trace(cw_flat *flat, const cw_trace_port *trace) {
    flat->traces[flat->traced++ % CW_RIG_FLIGHTS] = *trace;
}

cw_status cw_flat_answer(cw_flat *flat, const cw_cycle_config *config, const cw_flight *flight,
                         const cw_response *response, cw_error *error);

/* After a flush. */
cw_status cw_flat_check_memory(const cw_flat *flat, const cw_image *memory, cw_error *error);

#endif
