/* Plays a trace's references through a rig, as beats on the request port. */
#ifndef CW_SIM_CYCLE_REPLAY_H
#define CW_SIM_CYCLE_REPLAY_H

#include "base/batch.h"
#include "sim/cycle/rig.h"

/* The operation that each kind of access is on the request port. */
extern const uint8_t cw_op_of_kind[CW_KINDS];

/* `trace` and `reference`, which counts from 1, are for the message. */
cw_status cw_check_address_fits(const cw_config *config, uint64_t address, const char *trace,
                                uint64_t reference, cw_error *error);

/* One beat for each bus word that the reference touches; it lies within a line. Returns when the
 * last is accepted, so that the next reference can follow without a gap. */
cw_status cw_replay_reference(cw_rig *rig, const cw_access *reference, cw_error *error);

/* `trace` is for messages. Fails at an address that does not fit the port. */
cw_status cw_replay_span(cw_rig *rig, const cw_span *references, const char *trace,
                         cw_error *error);

/* Sends a flush, and waits for its response. */
cw_status cw_replay_flush(cw_rig *rig, cw_error *error);

/* Lets the warm-up's last responses and writes out, and starts the tally again. */
cw_status cw_replay_start_counting(cw_rig *rig, cw_error *error);

/* Lets the last responses and writes out, and sets cycles, mean_latency and merged_misses. */
cw_status cw_replay_finish(cw_rig *rig, cw_result *row, cw_error *error);

#endif
