/* pinatrace's form, as `0x400810: R 0x602040`, with `#eof` at the end. */
#include "trace/write/encoding.h"

#include <string.h>

static void put(cw_encoder *encoder, cw_record *record) {
    char *at = cw_print_hex(stpcpy(encoder->output.at, "0x"), record->pc, 1);
    at = stpcpy(at, record->kind == CW_READ ? ": R 0x" : ": W 0x");
    cw_end_line(encoder, cw_print_hex(at, record->address, 1));
}

static cw_status end(cw_encoder *encoder, cw_error *error) {
    (void)error;
    cw_end_line(encoder, stpcpy(encoder->output.at, "#eof"));
    return CW_OK;
}

const cw_encoding cw_encoding_pin = {
    .kind_for = {CW_READ, CW_WRITE, CW_DROPPED, CW_WRITE, CW_DROPPED, CW_DROPPED},
    .put = put,
    .end = end};
