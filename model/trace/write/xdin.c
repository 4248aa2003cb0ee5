/* xdin, as `r 130 10`. */
#include "trace/write/encoding.h"

static void put(cw_encoder *encoder, cw_record *record) {
    char *at = encoder->output.at;
    *at++ = "rwi?cv"[record->kind];
    *at++ = ' ';
    at = cw_print_hex(at, record->address, 1);
    *at++ = ' ';
    cw_end_line(encoder, cw_print_hex(at, record->size, 1));
}

const cw_encoding cw_encoding_xdin = {
    .kind_for = {CW_READ, CW_WRITE, CW_FETCH, CW_WRITE, CW_CLEAN, CW_INVALIDATE}, .put = put};
