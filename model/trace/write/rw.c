/* rw, as `0x41f7a0 R`. The 0x spares the reader the question of the radix. */
#include "trace/write/encoding.h"

#include <string.h>

static void put(cw_encoder *encoder, cw_record *record) {
    char *at = cw_print_hex(stpcpy(encoder->output.at, "0x"), record->address, 1);
    *at++ = ' ';
    *at++ = "RWI"[record->kind];
    cw_end_line(encoder, at);
}

const cw_encoding cw_encoding_rw = {
    .kind_for = {CW_READ, CW_WRITE, CW_FETCH, CW_WRITE, CW_DROPPED, CW_DROPPED}, .put = put};
