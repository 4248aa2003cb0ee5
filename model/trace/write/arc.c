/* The ARC paper's form, as `110765 64 0 0`: a run of blocks, a zero, and the record's number. */
#include "trace/write/encoding.h"

#include <string.h>

enum { LONGEST_RUN = 1 << 20 };

typedef struct {
    uint64_t first, count; /* the run that is not yet written */
    uint64_t lines;
} arc_state;

static void write_run(cw_encoder *encoder, arc_state *run) {
    char *at = run->lines ? cw_print_decimal(encoder->output.at, run->first)
                          : cw_print_first_decimal(encoder->output.at, run->first);
    *at++ = ' ';
    at = stpcpy(cw_print_decimal(at, run->count), " 0 ");
    cw_end_line(encoder, cw_print_decimal(at, run->lines++));
    run->count = 0;
}

static void put(cw_encoder *encoder, cw_record *record) {
    arc_state *run = encoder->state;
    const uint64_t block = record->address / encoder->options.block_bytes;
    const bool goes_on = block > run->first && block - run->first == run->count;
    if (run->count > 0 && (!goes_on || run->count == LONGEST_RUN)) {
        write_run(encoder, run);
    }
    if (run->count++ == 0) {
        run->first = block;
    }
    record->address = block * encoder->options.block_bytes;
}

static cw_status end(cw_encoder *encoder, cw_error *error) {
    arc_state *run = encoder->state;
    (void)error;
    /* A lone line of numbers is taken for blocks, so a lone run is cut in two. */
    if (run->lines == 0 && run->count > 1) {
        const arc_state rest = {run->first + 1, run->count - 1, 1};
        run->count = 1;
        write_run(encoder, run);
        *run = rest;
    }
    write_run(encoder, run);
    encoder->needs_format = run->lines == 1;
    return CW_OK;
}

const cw_encoding cw_encoding_arc = {
    .other_extension = "lis",
    .kind_for = {CW_READ, CW_READ, CW_READ, CW_READ, CW_DROPPED, CW_DROPPED},
    .state_bytes = sizeof(arc_state),
    .put = put,
    .end = end};
