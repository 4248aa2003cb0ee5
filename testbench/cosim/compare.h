/* Holds the RTL's outputs to the cycle model's, and its counts to the simulator's. */
#ifndef CW_COSIM_COMPARE_H
#define CW_COSIM_COMPARE_H

#include "base/result.h"
#include "cosim/finding.h"

/* Reports the first output that differs, and sets `subject` to the beat that it speaks of. */
cw_status cw_compare_outputs(const cw_cycle_outputs *model, const cw_cycle_outputs *rtl,
                             uint32_t bus_bytes, cw_subject *subject, cw_error *error);

/* What the RTL's ports have shown since its reset. */
typedef struct {
    cw_counter_ports count;
    uint32_t psel;
    uint64_t bytes_read, bytes_written;
} cw_port_totals;

/* `row` is the simulator's, and covers the time from `start` to `end`. */
cw_status cw_compare_counts(const cw_result *row, const cw_port_totals *start,
                            const cw_port_totals *end, cw_error *error);

#endif
