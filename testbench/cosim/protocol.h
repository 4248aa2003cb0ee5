/* Checks the handshakes and the AXI4 bursts that the cache drives, with no help from the cycle
 * model, so that a mistake which the model and the RTL share still shows. */
#ifndef CW_COSIM_PROTOCOL_H
#define CW_COSIM_PROTOCOL_H

#include "cosim/finding.h"

/* All zero is the state after a reset. */
typedef struct {
    /* What was offered in the clock before and not taken; otherwise not valid. */
    cw_axi_address aw, ar;
    cw_axi_w w;
    cw_response rsp;
    /* A burst's length is compared once both its address and its last beat have passed. */
    uint32_t beats_announced, beats_written;
    bool wrote_last;
    /* A write is open from AWVALID to its response. */
    uint64_t write_addresses[CW_MAX_MSHRS];
    uint32_t writes_opened, writes_closed;
    uint32_t open_reads; /* a mask of ids */
} cw_protocol;

cw_status cw_protocol_clock(cw_protocol *protocol, const cw_cycle_inputs *in,
                            const cw_cycle_outputs *out, uint32_t bus_bytes, cw_error *error);

#endif
