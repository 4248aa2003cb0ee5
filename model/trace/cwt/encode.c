/* The second half of encoding a cwt block: chooses a model, and compresses its streams. */
#include "trace/cwt/encode.h"

#include "trace/cwt/symbols.h"

#include <stdlib.h>
#include <zstd.h>

enum {
    SEARCHING_EFFORT = 10, /* from here on, several models are tried */
    TRIAL_LEVEL = 3,
    FILTERED_LEVEL = 6,
    SMALLEST_LINE_BITS = 4,
    NEGLIGIBLE_COST = 100 << 15, /* a byte for 32 accesses */
    SAMPLE_ACCESSES = 1 << 17,
    FLAT_COST_PERCENT = 66 /* by default, a flat block is worth half as many bytes again */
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

/* A match costs the reader as much as ten literal bytes, so by default short ones are left alone.
 */
static const packing quick_packing = {1, 7};
/* For codes so irregular that their Huffman coding would be most of the reader's work. */
static const packing light_packing = {-1, 7};
/* For a stream so regular that a better search costs little. */
static const packing thorough_packing = {9, 0};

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
static cw_status compress(ZSTD_CCtx *zstd, packing how, const uint8_t *from, size_t length,
                          uint8_t *to, size_t *stored, cw_error *error) {
    ZSTD_CCtx_setParameter(zstd, ZSTD_c_compressionLevel, how.level);
    ZSTD_CCtx_setParameter(zstd, ZSTD_c_minMatch, how.shortest_match);
    *stored = ZSTD_compress2(zstd, to, ZSTD_compressBound(length), from, length);
    if (ZSTD_isError(*stored)) {
        return cw_fail(error, CW_FAILED, "zstd failed: %s", ZSTD_getErrorName(*stored));
    }
    if (*stored >= length) {
        memcpy(to, from, length);
        *stored = length;
    }
    return CW_OK;
}

/* Lets a first, quick result decide. */
static cw_status compress_by_default(ZSTD_CCtx *zstd, bool may_be_light, const uint8_t *from,
                                     size_t length, uint8_t *to, size_t *stored, cw_error *error) {
    CW_TRY(compress(zstd, quick_packing, from, length, to, stored, error));
    if (*stored < length / 32) {
        return compress(zstd, thorough_packing, from, length, to, stored, error);
    }
    if (may_be_light && *stored > length / 3) {
        uint8_t *spare = to + *stored;
        size_t light = 0;
        CW_TRY(compress(zstd, light_packing, from, length, spare, &light, error));
        if (light < *stored + *stored * 3 / 10) {
            memmove(to, spare, light);
            *stored = light;
        }
    }
    return CW_OK;
}

/* A level of 0 is the default. */
static cw_status pack(cw_cwt_encoder *encoder, const cw_cwt_streams *streams, unsigned level,
                      cw_cwt_block *block, cw_error *error) {
    *block = (cw_cwt_block){streams->accesses, encoder->payload, CW_CWT_DIRECTORY_BYTES};
    cw_cwt_store(block->bytes, streams->symbols, 4);
    /* With program counters a block has no bytes to spare, against din under zstd. */
    const bool is_bare = streams->length[CW_CWT_PC_COLUMN] == 0;
    for (size_t i = 0; i < CW_CWT_STREAMS; i++) {
        const size_t length = streams->length[i];
        uint8_t *to = block->bytes + block->length;
        size_t stored = 0;
        CW_TRY(level ? compress(encoder->zstd, (packing){(int)level, 0}, streams->bytes[i], length,
                                to, &stored, error)
                     : compress_by_default(encoder->zstd, i == CW_CWT_CODES && is_bare,
                                           streams->bytes[i], length, to, &stored, error));
        cw_cwt_store(block->bytes + 4 + 8 * i, length, 4);
        cw_cwt_store(block->bytes + 8 + 8 * i, stored, 4);
        block->length += stored;
    }
    return CW_OK;
}

typedef struct {
    cw_cwt_encoder *encoder;
    unsigned level;
    cw_span sample;
    cw_cwt_model best;
    uint64_t best_cost; /* bytes for 2^20 accesses, times the percentage */
} search;

/* Takes the model if its cost, times `percent`, is the lowest so far. */
static cw_status weigh_model(search *state, cw_cwt_model model, unsigned percent, cw_error *error) {
    cw_cwt_encoder *encoder = state->encoder;
    cw_cwt_block block;
    CW_TRY(pack(encoder, cw_cwt_symbolize(encoder->symbolizer, &state->sample, &model),
                state->level ? TRIAL_LEVEL : 0, &block, error));
    const uint64_t cost = ((uint64_t)block.length << 20) * percent / block.accesses;
    if (cost < state->best_cost) {
        state->best = model;
        state->best_cost = cost;
    }
    return CW_OK;
}

static cw_status try_model(search *state, cw_cwt_model model, cw_error *error) {
    return weigh_model(state, model, 100, error);
}

/* Improves one choice at a time. */
static cw_status search_models(search *state, cw_error *error) {
    static const unsigned regions[] = {12, 16, 20, 24, 32};
    CW_TRY(try_model(state, state->best, error));
    cw_cwt_model model = state->best;
    model.longest_gap = model.longest_gap ? 0 : 255;
    if (state->sample.instructions) {
        CW_TRY(try_model(state, model, error));
    }
    model = state->best;
    for (size_t i = 0; i < CW_COUNT_OF(regions); i++) {
        model.region_bits = regions[i];
        CW_TRY(try_model(state, model, error));
    }
    model.slot_for_each_pc = true;
    if (state->sample.pc) {
        CW_TRY(try_model(state, model, error));
    }
    model = state->best;
    model.longest_step = model.longest_step ? 0 : 4;
    return try_model(state, model, error);
}

cw_status cw_cwt_encode(cw_cwt_encoder *encoder, const cw_span *accesses, cw_cwt_block *block,
                        cw_error *error) {
    search state = {encoder, encoder->effort, *accesses, cw_cwt_guess_model(accesses), UINT64_MAX};
    /* What gets past an L1 is a small part of the accesses, and the hardest to guess a model for.
     */
    const bool is_filtered = accesses->pc && state.best.align_bits >= SMALLEST_LINE_BITS;
    if (is_filtered && state.level == 0) {
        state.level = FILTERED_LEVEL;
    }
    if (encoder->effort < SEARCHING_EFFORT && accesses->count > SAMPLE_ACCESSES) {
        state.sample.count = SAMPLE_ACCESSES;
    }
    if (encoder->effort >= SEARCHING_EFFORT || is_filtered) {
        CW_TRY(search_models(&state, error));
    } else if (!accesses->pc) {
        CW_TRY(try_model(&state, state.best, error));
    }
    /* A block that packs to almost nothing is quick to read anyway, and small as it is. */
    if (!accesses->pc && (state.level > 0 || state.best_cost > NEGLIGIBLE_COST)) {
        CW_TRY(weigh_model(&state, cw_cwt_flatten_model(accesses, state.best),
                           state.level ? 100 : FLAT_COST_PERCENT, error));
    }
    return pack(encoder, cw_cwt_symbolize(encoder->symbolizer, accesses, &state.best), state.level,
                block, error);
}
