/* blocks: the decimal number of each access's first line, one a line. */
#include "trace/write/encoding.h"

static void put(cw_encoder *encoder, cw_record *record) {
    const uint64_t block = record->address / encoder->options.block_bytes;
    cw_end_line(encoder, cw_print_decimal(encoder->output.at, block));
    record->address = block * encoder->options.block_bytes;
}

const cw_encoding cw_encoding_blocks = {
    .kind_for = {CW_READ, CW_READ, CW_READ, CW_READ, CW_DROPPED, CW_DROPPED}, .put = put};
