/* lackey, as `I  0400d7d4,8` and ` L 7ff0005c8,4`. Each fetch stands for one instruction, and gives
 * the program counter of the accesses that follow it. */
#include "trace/write/encoding.h"

#include <string.h>

static void put(cw_encoder *encoder, cw_record *record) {
    static const char *const openings[] = {" L ", " S ", "I  "};
    uint64_t *last_fetch = encoder->state;
    char *at = cw_print_hex(stpcpy(encoder->output.at, openings[record->kind]), record->address, 8);
    *at++ = ',';
    cw_end_line(encoder, cw_print_decimal(at, record->size));
    if (record->kind == CW_FETCH) {
        *last_fetch = record->address;
    }
    record->pc = *last_fetch;
    record->instructions = record->kind == CW_FETCH;
}

const cw_encoding cw_encoding_lackey = {
    .kind_for = {CW_READ, CW_WRITE, CW_FETCH, CW_WRITE, CW_DROPPED, CW_DROPPED},
    .state_bytes = sizeof(uint64_t),
    .put = put};
