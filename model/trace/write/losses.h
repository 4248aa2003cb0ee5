/* Counts each way in which a written trace will read back otherwise, and tells the user. */
#ifndef CW_TRACE_WRITE_LOSSES_H
#define CW_TRACE_WRITE_LOSSES_H

#include "trace/format.h"
#include "trace/write/encoding.h"

typedef struct {
    uint64_t becomes[CW_KINDS][CW_DROPPED + 1];   /* by the kind given, then the kind read back */
    uint64_t addresses, sizes, pcs, instructions; /* accesses in which this field differs */
} cw_losses;

static inline void cw_losses_add(cw_losses *losses, const cw_format *format, const cw_record *given,
                                 const cw_record *read_back) {
    losses->becomes[given->kind][read_back->kind]++;
    if (read_back->kind != CW_DROPPED) {
        losses->addresses += given->address != read_back->address;
        losses->sizes += given->size != (format->has_sizes ? read_back->size : 1);
        losses->pcs += given->pc != read_back->pc;
        losses->instructions += given->instructions != read_back->instructions;
    } else {
        losses->instructions += read_back->instructions > given->instructions;
    }
}

/* Call it after the format's `end`. */
void cw_losses_tell(const cw_losses *losses, const cw_format *format, const cw_encoder *encoder);

#endif
