/* The second half of encoding a cwt block: chooses a model, and compresses its streams. */
#include "trace/cwt/encode.h"

#include "trace/cwt/symbols.h"

#include <stdlib.h>
#include <zstd.h>

enum {
    SEARCHING_EFFORT = 10, /* from here on, several models are tried */
    TRIAL_LEVEL = 3
};

struct cw_cwt_encoder {
    unsigned effort;
    cw_cwt_symbolizer *symbolizer;
    ZSTD_CCtx *zstd;
    uint8_t *payload;
};

typedef struct {
    int level;
    int shortest_match; /* 0 leaves it to the level */
} packing;

cw_cwt_encoder *cw_cwt_encoder_create(unsigned effort) {
    cw_cwt_encoder *encoder = malloc(sizeof *encoder);
    if (encoder) {
        *encoder = (cw_cwt_encoder){effort, cw_cwt_symbolizer_create(), ZSTD_createCCtx(),
                                    malloc(CW_CWT_MAX_CHUNK_BYTES)};
    }
    if (encoder && !(encoder->symbolizer && encoder->zstd && encoder->payload)) {
        cw_cwt_encoder_destroy(encoder);
        return NULL;
    }
    return encoder;
}

void cw_cwt_encoder_destroy(cw_cwt_encoder *encoder) {
    if (encoder) {
        cw_cwt_symbolizer_destroy(encoder->symbolizer);
        ZSTD_freeCCtx(encoder->zstd);
        free(encoder->payload);
        free(encoder);
    }
}

/* A stream that zstd cannot shrink is stored as it is. */
static cw_status pack_stream(cw_cwt_encoder *encoder, const cw_cwt_streams *streams, size_t stream,
                             packing how, cw_cwt_block *block, cw_error *error) {
    const size_t length = streams->length[stream];
    uint8_t *to = block->bytes + block->length;
    ZSTD_CCtx_setParameter(encoder->zstd, ZSTD_c_compressionLevel, how.level);
    ZSTD_CCtx_setParameter(encoder->zstd, ZSTD_c_minMatch, how.shortest_match);
    size_t stored = ZSTD_compress2(encoder->zstd, to, ZSTD_compressBound(length),
                                   streams->bytes[stream], length);
    if (ZSTD_isError(stored)) {
        return cw_fail(error, CW_FAILED, "zstd failed: %s", ZSTD_getErrorName(stored));
    }
    if (stored >= length) {
        memcpy(to, streams->bytes[stream], length);
        stored = length;
    }
    cw_cwt_store(block->bytes + 4 + 8 * stream, length, 4);
    cw_cwt_store(block->bytes + 8 + 8 * stream, stored, 4);
    block->length += stored;
    return CW_OK;
}

static cw_status pack(cw_cwt_encoder *encoder, const cw_cwt_streams *streams, packing how,
                      cw_cwt_block *block, cw_error *error) {
    *block = (cw_cwt_block){streams->accesses, encoder->payload, CW_CWT_DIRECTORY_BYTES};
    cw_cwt_store(block->bytes, streams->symbols, 4);
    for (size_t stream = 0; stream < CW_CWT_STREAMS; stream++) {
        CW_TRY(pack_stream(encoder, streams, stream, how, block, error));
    }
    return CW_OK;
}

typedef struct {
    cw_cwt_encoder *encoder;
    const cw_span *accesses;
    cw_cwt_model best;
    uint64_t best_cost; /* bytes for each 2^20 accesses */
} search;

static cw_status try_model(search *state, cw_cwt_model model, cw_error *error) {
    cw_cwt_block block;
    CW_TRY(pack(state->encoder,
                cw_cwt_symbolize(state->encoder->symbolizer, state->accesses, &model),
                (packing){TRIAL_LEVEL, 0}, &block, error));
    const uint64_t cost = ((uint64_t)block.length << 20) / block.accesses;
    if (cost < state->best_cost) {
        state->best = model;
        state->best_cost = cost;
    }
    return CW_OK;
}

/* Improves one choice at a time. */
static cw_status search_models(search *state, cw_error *error) {
    static const unsigned regions[] = {12, 16, 20, 24, 32};
    CW_TRY(try_model(state, state->best, error));
    cw_cwt_model model = state->best;
    model.longest_gap = model.longest_gap ? 0 : 255;
    if (state->accesses->instructions) {
        CW_TRY(try_model(state, model, error));
    }
    model = state->best;
    for (size_t i = 0; i < CW_COUNT_OF(regions); i++) {
        model.region_bits = regions[i];
        CW_TRY(try_model(state, model, error));
    }
    model.slot_for_each_pc = true;
    if (state->accesses->pc) {
        CW_TRY(try_model(state, model, error));
    }
    model = state->best;
    model.longest_step = model.longest_step ? 0 : 4;
    return try_model(state, model, error);
}

cw_status cw_cwt_encode(cw_cwt_encoder *encoder, const cw_span *accesses, cw_cwt_block *block,
                        cw_error *error) {
    search state = {encoder, accesses, cw_cwt_guess_model(accesses), UINT64_MAX};
    if (encoder->effort >= SEARCHING_EFFORT) {
        CW_TRY(search_models(&state, error));
    }
    const cw_cwt_streams *streams = cw_cwt_symbolize(encoder->symbolizer, accesses, &state.best);
    if (encoder->effort > 0) {
        return pack(encoder, streams, (packing){(int)encoder->effort, 0}, block, error);
    }
    /* Each match costs the reader as much as ten literal bytes, so short ones are left alone. */
    return pack(encoder, streams, (packing){1, 7}, block, error);
}
