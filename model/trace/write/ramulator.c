/* Ramulator's CPU trace, as `3 20734016 20841280`. A line is one read, at least one instruction,
 * and at most one write-back. A write or a fetch becomes the read that fills its line. */
#include "trace/write/encoding.h"

enum { WRITEBACK_BYTES = 64 };

typedef struct {
    uint64_t lines; /* the last is not yet ended */
    bool takes_writeback;
} ramulator_state;

static void put_writeback(cw_encoder *encoder, cw_record *record) {
    ramulator_state *state = encoder->state;
    record->instructions = 0;
    if (!state->takes_writeback) {
        record->kind = CW_DROPPED;
        return;
    }
    state->takes_writeback = false;
    *encoder->output.at = ' ';
    cw_output_advance(&encoder->output, cw_print_decimal(encoder->output.at + 1, record->address));
    record->size = WRITEBACK_BYTES - (uint32_t)(record->address % WRITEBACK_BYTES);
}

static void put(cw_encoder *encoder, cw_record *record) {
    ramulator_state *state = encoder->state;
    if (record->kind == CW_WRITEBACK) {
        put_writeback(encoder, record);
        return;
    }
    record->size = 1;
    record->instructions += record->instructions == 0;
    char *at = encoder->output.at;
    if (state->lines++ == 0) {
        at = cw_print_first_decimal(at, record->instructions - 1);
    } else {
        *at++ = '\n';
        at = cw_print_decimal(at, record->instructions - 1);
    }
    *at++ = ' ';
    cw_output_advance(&encoder->output, cw_print_decimal(at, record->address));
    state->takes_writeback = true;
}

static cw_status end(cw_encoder *encoder, cw_error *error) {
    const ramulator_state *state = encoder->state;
    (void)error;
    cw_end_line(encoder, encoder->output.at);
    encoder->needs_format = state->lines == 1; /* a lone line of numbers is taken for blocks */
    return CW_OK;
}

const cw_encoding cw_encoding_ramulator = {
    .kind_for = {CW_READ, CW_READ, CW_READ, CW_WRITEBACK, CW_DROPPED, CW_DROPPED},
    .state_bytes = sizeof(ramulator_state),
    .put = put,
    .end = end};
