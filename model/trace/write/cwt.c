/* cwt (docs/cwt.md): this file gathers accesses and writes the chunks; cwt/encode.c packs them. */
#include "trace/cwt/encode.h"
#include "trace/cwt/layout.h"
#include "trace/write/encoding.h"

#include <zlib.h>

/* Only the pages that a trace fills are ever touched. */
typedef struct {
    cw_cwt_encoder *blocks;
    uLong checksum;
    size_t count;
    uint64_t address[CW_CWT_MAX_ACCESSES], pc[CW_CWT_MAX_ACCESSES];
    uint64_t instructions[CW_CWT_MAX_ACCESSES];
    uint32_t size[CW_CWT_MAX_ACCESSES];
    uint8_t kind[CW_CWT_MAX_ACCESSES];
} cwt_state;

static void write_summed(cw_encoder *encoder, const void *bytes, size_t count) {
    cwt_state *state = encoder->state;
    state->checksum = crc32_z(state->checksum, bytes, count);
    cw_output_bytes(&encoder->output, bytes, count);
}

static void write_checked(cw_encoder *encoder, const void *bytes, size_t count) {
    const cwt_state *state = encoder->state;
    uint8_t check[CW_CWT_CHECK_BYTES];
    write_summed(encoder, bytes, count);
    cw_cwt_store(check, state->checksum, sizeof check);
    cw_output_bytes(&encoder->output, check, sizeof check);
}

static void write_chunk(cw_encoder *encoder, size_t tag, const void *payload, size_t length) {
    uint8_t head[CW_CWT_HEAD_BYTES];
    cw_cwt_store(head, tag, 4);
    cw_cwt_store(head + 4, length, 4);
    write_checked(encoder, head, sizeof head);
    write_checked(encoder, payload, length);
}

static cw_status begin(cw_encoder *encoder, cw_error *error) {
    cwt_state *state = encoder->state;
    const cw_writer_options *options = &encoder->options;
    const char *origin = options->origin ? options->origin : "";
    uint8_t signature[CW_CWT_SIGNATURE_BYTES] = CW_CWT_MAGIC;
    cw_cwt_store(signature + CW_CWT_MAGIC_BYTES, CW_CWT_VERSION, 4);
    write_summed(encoder, signature, sizeof signature);
    const unsigned fields = (options->has_sizes ? CW_CWT_SIZES : 0) |
                            (options->has_pcs ? CW_CWT_PCS : 0) |
                            (options->has_instructions ? CW_CWT_INSTRUCTIONS : 0);
    write_chunk(encoder, fields, origin, strnlen(origin, CW_CWT_MAX_ORIGIN_BYTES));
    state->blocks = cw_cwt_encoder_create(options->effort);
    return state->blocks ? CW_OK : cw_out_of_memory(error);
}

static cw_status write_blocks(cw_encoder *encoder, cw_error *error) {
    cwt_state *state = encoder->state;
    const cw_writer_options *options = &encoder->options;
    cw_cwt_block block;
    for (size_t at = 0; at < state->count; at += block.accesses) {
        const cw_span rest = {state->count - at,
                              state->address + at,
                              state->kind + at,
                              options->has_sizes ? state->size + at : NULL,
                              options->has_pcs ? state->pc + at : NULL,
                              options->has_instructions ? state->instructions + at : NULL};
        CW_TRY(cw_cwt_encode(state->blocks, &rest, &block, error));
        write_chunk(encoder, block.accesses, block.bytes, block.length);
    }
    state->count = 0;
    return CW_OK;
}

static cw_status put_span(cw_encoder *encoder, const cw_span *span, cw_error *error) {
    cwt_state *state = encoder->state;
    for (size_t from = 0, count = 0; from < span->count; from += count) {
        const size_t to = state->count, room = CW_CWT_MAX_ACCESSES - to;
        count = span->count - from < room ? span->count - from : room;
        memcpy(state->address + to, span->address + from, count * sizeof *span->address);
        memcpy(state->kind + to, span->kind + from, count);
        if (span->size) {
            memcpy(state->size + to, span->size + from, count * sizeof *span->size);
        }
        if (span->pc) {
            memcpy(state->pc + to, span->pc + from, count * sizeof *span->pc);
        }
        if (span->instructions) {
            memcpy(state->instructions + to, span->instructions + from,
                   count * sizeof *span->instructions);
        }
        state->count += count;
        if (count == room) {
            CW_TRY(write_blocks(encoder, error));
        }
    }
    return CW_OK;
}

static cw_status end(cw_encoder *encoder, cw_error *error) {
    uint8_t totals[CW_CWT_END_BYTES];
    CW_TRY(write_blocks(encoder, error));
    cw_cwt_store(totals, encoder->records, 8);
    cw_cwt_store(totals + 8, encoder->trailing_instructions, 8);
    write_chunk(encoder, 0, totals, sizeof totals);
    encoder->trailing_instructions = 0;
    return CW_OK;
}

static void release(cw_encoder *encoder) {
    cw_cwt_encoder_destroy(((cwt_state *)encoder->state)->blocks);
}

const cw_encoding cw_encoding_cwt = {.state_bytes = sizeof(cwt_state),
                                     .begin = begin,
                                     .put_span = put_span,
                                     .end = end,
                                     .release = release};
