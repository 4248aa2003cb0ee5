/* din, as `2 400170`. */
#include "trace/write/encoding.h"

#include <string.h>

static bool looks_decimal(uint64_t value) {
    for (; value; value >>= 4) {
        if ((value & 15) > 9) {
            return false;
        }
    }
    return true;
}

static void put(cw_encoder *encoder, cw_record *record) {
    char *at = encoder->output.at;
    *at++ = (char)('0' + record->kind);
    *at++ = ' ';
    /* Without a letter or a 0x somewhere, the file could be ramulator's. Dinero takes a 0x too. */
    if (encoder->records == 0 && looks_decimal(record->address)) {
        at = stpcpy(at, "0x");
    }
    cw_end_line(encoder, cw_print_hex(at, record->address, 1));
}

const cw_encoding cw_encoding_din = {
    .kind_for = {CW_READ, CW_WRITE, CW_FETCH, CW_WRITE, CW_CLEAN, CW_INVALIDATE}, .put = put};
