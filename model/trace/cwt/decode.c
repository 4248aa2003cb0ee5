/* Checks a block's directory, unpacks its streams, and reads its symbols into tables. */
#include "trace/cwt/decode.h"

#include "base/host.h"
#include "trace/cwt/expand.h"

#include <stdlib.h>
#include <zstd.h>

/* The most that one batch can read past the end of a stream. */
enum { PADDING = (CW_BATCH_CAPACITY + 2) * sizeof(uint64_t) };

struct cw_cwt_decoder {
    unsigned fields;
    size_t accesses_left;
    const cw_cwt_loops *full_batch_loops;
    ZSTD_DCtx *zstd;
    uint8_t *plain; /* the streams, end to end, then the padding */
    size_t plain_capacity;
    cw_cwt_tables tables;
};

static void choose_loops(cw_cwt_decoder *decoder) {
    decoder->full_batch_loops = &cw_cwt_portable_loops;
#if CW_BUILD_AVX2
    if (cw_host_has_avx2()) {
        decoder->full_batch_loops = &cw_cwt_avx2_loops;
    }
#endif
    for (unsigned longs = 0; longs < 256; longs++) {
        uint8_t taken = 0;
        for (unsigned i = 0; i < 8; i++) {
            decoder->tables.tail_index[longs][i] = longs >> i & 1 ? taken++ : 0x80;
        }
    }
}

cw_cwt_decoder *cw_cwt_decoder_create(unsigned fields) {
    cw_cwt_decoder *decoder = calloc(1, sizeof *decoder);
    if (decoder) {
        decoder->fields = fields;
        decoder->zstd = ZSTD_createDCtx();
        choose_loops(decoder);
    }
    if (decoder && !decoder->zstd) {
        free(decoder);
        return NULL;
    }
    return decoder;
}

void cw_cwt_decoder_destroy(cw_cwt_decoder *decoder) {
    if (decoder) {
        ZSTD_freeDCtx(decoder->zstd);
        free(decoder->plain);
        free(decoder);
    }
}

static size_t plain_length(const uint8_t *payload, size_t stream) {
    return (size_t)cw_cwt_load(payload + 4 + 8 * stream, 4);
}

static size_t stored_length(const uint8_t *payload, size_t stream) {
    return (size_t)cw_cwt_load(payload + 8 + 8 * stream, 4);
}

/* Checks the lengths, and makes room for the streams. */
static cw_status read_directory(cw_cwt_decoder *decoder, size_t accesses, const uint8_t *payload,
                                size_t length, cw_error *error) {
    decoder->tables.symbols = length < CW_CWT_DIRECTORY_BYTES ? 0 : (size_t)cw_cwt_load(payload, 4);
    if (decoder->tables.symbols == 0 || decoder->tables.symbols > CW_CWT_MAX_SYMBOLS) {
        return cw_fail(error, CW_FAILED, "the block has no valid count of symbols");
    }
    size_t plain = PADDING, stored = CW_CWT_DIRECTORY_BYTES;
    for (size_t i = 0; i < CW_CWT_STREAMS; i++) {
        if (plain_length(payload, i) > cw_cwt_stream_limit(i, accesses, decoder->tables.symbols) ||
            stored_length(payload, i) > plain_length(payload, i)) {
            return cw_fail(error, CW_FAILED, "stream %zu of the block is too long", i);
        }
        plain += plain_length(payload, i);
        stored += stored_length(payload, i);
    }
    if (stored != length || plain_length(payload, CW_CWT_CODES) != accesses) {
        return cw_fail(error, CW_FAILED, "the lengths of the block's streams do not add up");
    }
    if (plain > decoder->plain_capacity) {
        free(decoder->plain);
        decoder->plain = calloc(2, plain);
        decoder->plain_capacity = decoder->plain ? 2 * plain : 0;
    }
    return decoder->plain ? CW_OK : cw_out_of_memory(error);
}

static cw_status unpack_streams(cw_cwt_decoder *decoder, const uint8_t *payload, cw_error *error) {
    const uint8_t *from = payload + CW_CWT_DIRECTORY_BYTES;
    uint8_t *to = decoder->plain;
    for (size_t i = 0; i < CW_CWT_STREAMS; i++) {
        const size_t plain = plain_length(payload, i), stored = stored_length(payload, i);
        if (stored == plain) {
            memcpy(to, from, plain);
        } else if (ZSTD_decompressDCtx(decoder->zstd, to, plain, from, stored) != plain) {
            return cw_fail(error, CW_FAILED, "stream %zu of the block does not decompress", i);
        }
        decoder->tables.streams[i] = (cw_cwt_cursor){to, to + plain};
        from += stored;
        to += plain;
    }
    return CW_OK;
}

/* Clears `*valid` unless the column holds one more number, of at most `max`. */
static inline uint64_t take_varint(cw_cwt_cursor *column, uint64_t max, bool *valid) {
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 64 && column->at < column->end; shift += 7) {
        const uint8_t byte = *column->at++;
        value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80) {
            if (value > max || (shift == 63 && byte > 1)) {
                break;
            }
            return value;
        }
    }
    *valid = false;
    return 0;
}

static inline uint64_t take_signed(cw_cwt_cursor *column, bool *valid) {
    const uint64_t zigzag = take_varint(column, UINT64_MAX, valid);
    return zigzag >> 1 ^ -(zigzag & 1);
}

/* `found` comes in with the program counter of the symbol before. */
static inline void take_extra(cw_cwt_cursor *columns, unsigned fields, cw_cwt_extra *found,
                              bool *valid) {
    if (fields & CW_CWT_SIZES) {
        found->size =
            (uint32_t)take_varint(&columns[CW_CWT_SIZE_COLUMN], CW_MAX_ACCESS_BYTES, valid);
        *valid &= found->size > 0;
    }
    if (fields & CW_CWT_PCS) {
        found->pc += take_signed(&columns[CW_CWT_PC_COLUMN], valid);
    }
    if (fields & CW_CWT_INSTRUCTIONS) {
        const uint64_t gap = take_varint(&columns[CW_CWT_GAP_COLUMN], 0xFFF, valid);
        found->gap = (uint8_t)(gap / 16);
        found->gap_bits = (uint8_t)(gap % 16 * 8);
        *valid &= found->gap_bits <= 64;
    }
}

static inline cw_cwt_move take_move(cw_cwt_cursor *columns, uint64_t pc, bool *valid) {
    const uint32_t form = (uint32_t)take_varint(&columns[CW_CWT_KINDS], 8 * 8 + 7, valid);
    const uint32_t kind = form % 8, width = form / 8;
    cw_cwt_move found = {.offset_bits = (uint8_t)(8 * width)};
    found.from = (uint16_t)take_varint(&columns[CW_CWT_SLOTS], CW_CWT_MAX_SLOTS - 1, valid);
    found.shift = (uint8_t)take_varint(&columns[CW_CWT_SHIFTS], 63, valid);
    found.step = take_signed(&columns[CW_CWT_STEPS], valid) + (found.from ? 0 : pc) -
                 (cw_cwt_bias(width) << found.shift);
    found.to_and_kind = (found.from ? found.from : (uint32_t)CW_CWT_UNREAD_SLOT) << 8 | kind;
    *valid &= kind < CW_KINDS;
    return found;
}

static cw_status read_symbols(cw_cwt_tables *tables, unsigned fields, cw_error *error) {
    cw_cwt_extra extra = {.size = 1};
    tables->has_gap_bytes = false;
    tables->is_flat = true;
    for (size_t i = 0; i < tables->symbols; i++) {
        bool valid = true;
        if (fields) {
            take_extra(tables->streams, fields, &extra, &valid);
            tables->extras[i] = extra;
            tables->has_gap_bytes |= extra.gap_bits > 0;
        }
        const cw_cwt_move move = tables->moves[i] = take_move(tables->streams, extra.pc, &valid);
        tables->slots[move.from] = 0;
        tables->is_flat &= move.from == 0 && move.offset_bits == tables->moves[0].offset_bits &&
                           move.shift == tables->moves[0].shift;
        if (!valid) {
            return cw_fail(error, CW_FAILED, "symbol %zu of the block is not valid", i);
        }
    }
    return CW_OK;
}

cw_status cw_cwt_decoder_load(cw_cwt_decoder *decoder, size_t accesses, const uint8_t *payload,
                              size_t length, cw_error *error) {
    decoder->accesses_left = 0;
    CW_TRY(read_directory(decoder, accesses, payload, length, error));
    CW_TRY(unpack_streams(decoder, payload, error));
    CW_TRY(read_symbols(&decoder->tables, decoder->fields, error));
    decoder->accesses_left = accesses;
    return CW_OK;
}

static void add_gap_bytes(cw_cwt_tables *restrict tables, size_t count, cw_batch *restrict batch) {
    const uint8_t *gaps = tables->streams[CW_CWT_GAPS].at;
    for (size_t i = 0; i < count; i++) {
        const size_t bits = tables->extras[tables->symbol_of[i]].gap_bits;
        batch->instructions[i] += cw_cwt_take_bits(&gaps, bits);
    }
    tables->streams[CW_CWT_GAPS].at = gaps;
}

static cw_status check_ends(const cw_batch *batch, size_t count, cw_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (batch->address[i] > -(uint64_t)batch->size[i]) {
            return cw_fail(error, CW_FAILED, "an access of the block runs past address 2^64 - 1");
        }
    }
    return CW_OK;
}

static cw_status expand(cw_cwt_decoder *decoder, size_t count, cw_batch *batch, cw_error *error) {
    cw_cwt_tables *tables = &decoder->tables;
    const cw_cwt_loops *loops =
        count == CW_BATCH_CAPACITY ? decoder->full_batch_loops : &cw_cwt_portable_loops;
    if (loops->symbols(tables, count) >= tables->symbols) {
        return cw_fail(error, CW_FAILED, "a code of the block names no symbol");
    }
    const uint64_t address_bits = loops->addresses(tables, count, batch);
    if (decoder->fields) {
        loops->extras(tables, count, batch);
    }
    if (tables->has_gap_bytes) {
        add_gap_bytes(tables, count, batch);
    }
    const bool may_wrap = decoder->fields && address_bits > UINT64_MAX - CW_MAX_ACCESS_BYTES;
    return may_wrap ? check_ends(batch, count, error) : CW_OK;
}

cw_status cw_cwt_decode(cw_cwt_decoder *decoder, cw_batch *batch, cw_error *error) {
    const size_t count =
        decoder->accesses_left < CW_BATCH_CAPACITY ? decoder->accesses_left : CW_BATCH_CAPACITY;
    const size_t left = decoder->accesses_left - count;
    batch->count = 0;
    if (count == 0) {
        return CW_OK;
    }
    decoder->accesses_left = 0; /* so that nothing is read after a fault */
    CW_TRY(expand(decoder, count, batch, error));
    for (size_t i = 0; i < CW_CWT_STREAMS; i++) {
        const cw_cwt_cursor *stream = &decoder->tables.streams[i];
        if (stream->at > stream->end || (left == 0 && stream->at < stream->end)) {
            return cw_fail(error, CW_FAILED, "stream %zu of the block has the wrong length", i);
        }
    }
    decoder->accesses_left = left;
    batch->count = count;
    return CW_OK;
}
