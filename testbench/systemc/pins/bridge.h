/* What the pin-level bench needs of the C side, whose own headers are not C++. */
#ifndef CW_SYSTEMC_PINS_BRIDGE_H
#define CW_SYSTEMC_PINS_BRIDGE_H

#include "base/error.h"
#include "core/cycle/ports.h"

typedef struct {
    uint32_t sets, ways, line_bytes, bus_bits, address_bits, mshrs;
    const char *policy;
} cw_pin_hardware;

/* The cycle model with its arrays, and with nothing around it. */
typedef struct cw_pin_model cw_pin_model;

cw_status cw_pin_model_create(const cw_pin_hardware *hardware, cw_pin_model **model,
                              cw_error *error);
void cw_pin_model_destroy(cw_pin_model *model);
/* One rising edge. Returns the outputs after it. */
const cw_cycle_outputs *cw_pin_model_clock(cw_pin_model *model, const cw_cycle_inputs *in);

typedef struct {
    const char *trace;
    uint64_t limit;
    uint32_t mem_latency, stall_percent;
    /* Gets each clock's inputs, and the outputs that they answer. It may wait. */
    cw_status (*drive)(void *context, const cw_cycle_inputs *in, const cw_cycle_outputs *expected,
                       cw_error *error);
    void *context;
} cw_pin_traffic;

/* Plays a reset and then the trace, with the requester and the memory of `cosim`. */
cw_status cw_pin_replay(const cw_pin_hardware *hardware, cw_pin_traffic traffic, cw_error *error);

/* CW_MISMATCH names the first signal that differs. */
cw_status cw_pin_compare(const cw_cycle_outputs *model, const cw_cycle_outputs *rtl,
                         uint32_t bus_bits, cw_error *error);

#endif
