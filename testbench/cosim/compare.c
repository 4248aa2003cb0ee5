/* The two comparisons, each from a table. */
#include "cosim/compare.h"

#include <string.h>

cw_status cw_compare_outputs(const cw_cycle_outputs *model, const cw_cycle_outputs *rtl,
                             uint32_t bus_bytes, cw_subject *subject, cw_error *error) {
#define CHECK_NUMBER(port, field, matters, about)                                                  \
    if ((matters) && model->field != rtl->field) {                                                 \
        *subject = about;                                                                          \
        return cw_differs(error, port, "model", cw_show_number(model->field),                      \
                          cw_show_number(rtl->field));                                             \
    }
#define CW_OUTPUT(port, field, about) CHECK_NUMBER(#port, field, true, about)
#define CW_PAYLOAD(port, field, valid, about) CHECK_NUMBER(#port, field, model->valid, about)
#define CW_LANES(port, field, valid, about)                                                        \
    if (model->valid) {                                                                            \
        const size_t count = sizeof rtl->field == CW_MAX_BUS_BYTES ? bus_bytes : strobe_bytes;     \
        if (memcmp(model->field.byte, rtl->field.byte, count) != 0) {                              \
            *subject = about;                                                                      \
            return cw_differs(error, #port, "model", cw_show_bytes(model->field.byte, count),      \
                              cw_show_bytes(rtl->field.byte, count));                              \
        }                                                                                          \
    }
    const uint32_t strobe_bytes = (bus_bytes + 7) / 8;
#include "cosim/harness/outputs.def"
    return CW_OK;
}

cw_status cw_compare_counts(const cw_result *row, const cw_port_totals *start,
                            const cw_port_totals *end, cw_error *error) {
    /* clang-format off */
#define COUNTER(name) {#name, row->cache.name, end->count.name - start->count.name}
    /* clang-format on */
    const struct {
        const char *field;
        uint64_t simulated, counted;
    } counts[] = {
        COUNTER(reads),
        COUNTER(read_misses),
        COUNTER(writes),
        COUNTER(write_misses),
        COUNTER(fetches),
        COUNTER(fetch_misses),
        COUNTER(writebacks_in),
        COUNTER(writeback_in_misses),
        COUNTER(evictions),
        COUNTER(writebacks),
        {"dirty_at_end", row->cache.dirty_at_end, end->count.dirty},
        {"psel", row->cache.psel == CW_NULL ? 0 : row->cache.psel, end->psel},
        {"bytes_from_memory", row->bytes_from_memory, end->bytes_read - start->bytes_read},
        {"bytes_to_memory", row->bytes_to_memory, end->bytes_written - start->bytes_written},
    };
    for (size_t i = 0; i < CW_COUNT_OF(counts); i++) {
        if (counts[i].simulated != counts[i].counted) {
            return cw_differs(error, counts[i].field, "sim", cw_show_number(counts[i].simulated),
                              cw_show_number(counts[i].counted));
        }
    }
    return CW_OK;
}
