/* cwt, our own format (docs/cwt.md): this file reads its chunks and checks their checksums, and
 * cwt/decode.c unpacks the blocks among them. */
#include "trace/cwt/decode.h"
#include "trace/cwt/layout.h"
#include "trace/format.h"

#include <inttypes.h>
#include <stdlib.h>
#include <zlib.h>

typedef struct {
    cw_source *source;
    uLong checksum;    /* of all the bytes so far, but for the checksums */
    uint64_t chunk_at; /* these four describe the chunk read last */
    uint32_t tag;
    size_t length;
    uint8_t *payload;
    size_t capacity;
    uint64_t accesses;
    char *origin;
    cw_cwt_decoder *blocks;
} cwt_state;

static cw_likeness recognise(const uint8_t *head, size_t size) {
    const size_t compared = size < CW_CWT_MAGIC_BYTES ? size : CW_CWT_MAGIC_BYTES;
    size_t agreeing = 0;
    for (size_t i = 0; i < compared; i++) {
        agreeing += head[i] == (uint8_t)CW_CWT_MAGIC[i];
    }
    /* A damaged or cut signature is still ours to report. */
    const bool starts_alike = compared >= 4 && memcmp(head, CW_CWT_MAGIC, 4) == 0;
    return starts_alike || agreeing >= CW_CWT_MAGIC_BYTES - 1 ? CW_CERTAIN : CW_UNLIKE;
}

static cw_status take(cwt_state *state, uint8_t *into, size_t count, cw_error *error) {
    cw_source *source = state->source;
    while (count > 0) {
        CW_TRY(cw_source_fill(source, 1, error));
        const size_t ready = cw_source_available(source);
        const size_t part = ready < count ? ready : count;
        if (part == 0) {
            return cw_fail(error, CW_FAILED,
                           "at byte %" PRIu64 ": the cwt file is cut short (truncated)",
                           cw_source_offset(source));
        }
        memcpy(into, source->next, part);
        source->next += part;
        into += part;
        count -= part;
    }
    return CW_OK;
}

static cw_status blame_chunk(const cwt_state *state, cw_error *error) {
    cw_error_locate(error, "at byte %" PRIu64 ", after %" PRIu64 " accesses: damaged cwt file",
                    state->chunk_at, state->accesses);
    return CW_FAILED;
}

static cw_status refuse(const cwt_state *state, const char *cause, cw_error *error) {
    cw_error_set(error, "%s", cause);
    return blame_chunk(state, error);
}

/* Takes bytes and the checksum that follows them. */
static cw_status take_checked(cwt_state *state, uint8_t *into, size_t count, cw_error *error) {
    uint8_t check[CW_CWT_CHECK_BYTES];
    CW_TRY(take(state, into, count, error));
    CW_TRY(take(state, check, sizeof check, error));
    state->checksum = crc32_z(state->checksum, into, count);
    if (state->checksum != cw_cwt_load(check, sizeof check)) {
        return refuse(state, "the checksum fails", error);
    }
    return CW_OK;
}

static cw_status take_chunk(cwt_state *state, cw_error *error) {
    uint8_t head[CW_CWT_HEAD_BYTES];
    state->chunk_at = cw_source_offset(state->source);
    CW_TRY(take_checked(state, head, sizeof head, error));
    state->tag = (uint32_t)cw_cwt_load(head, 4);
    state->length = (size_t)cw_cwt_load(head + 4, 4);
    if (state->length > CW_CWT_MAX_CHUNK_BYTES) {
        return refuse(state, "the chunk is past the limit of 32 MiB", error);
    }
    if (state->length >= state->capacity) {
        free(state->payload);
        state->capacity = 2 * state->length + 1;
        state->payload = malloc(state->capacity);
    }
    if (!state->payload) {
        return cw_out_of_memory(error);
    }
    return take_checked(state, state->payload, state->length, error);
}

static cw_status take_signature(cwt_state *state, cw_error *error) {
    uint8_t signature[CW_CWT_SIGNATURE_BYTES];
    CW_TRY(take(state, signature, sizeof signature, error));
    if (memcmp(signature, CW_CWT_MAGIC, CW_CWT_MAGIC_BYTES) != 0) {
        return cw_fail(error, CW_FAILED,
                       "at byte 0: not a cwt file, or a damaged one: the signature is wrong");
    }
    const uint64_t version = cw_cwt_load(signature + CW_CWT_MAGIC_BYTES, 4);
    if (version > CW_CWT_VERSION) {
        return cw_fail(error, CW_FAILED,
                       "this is cwt version %" PRIu64 ", and clockway %s reads up to version %d: "
                       "it needs a newer clockway",
                       version, cw_version(), CW_CWT_VERSION);
    }
    state->checksum = crc32_z(0, signature, sizeof signature);
    return version == 0 ? refuse(state, "there is no version 0", error) : CW_OK;
}

/* The note is shown on terminals, which would obey control characters. */
static char *printable_copy(const uint8_t *bytes, size_t length) {
    char *text = calloc(length + 1, 1);
    for (size_t i = 0; text && i < length; i++) {
        const bool is_control = (bytes[i] < ' ' && bytes[i] != '\n') || bytes[i] == 0x7F;
        text[i] = (char)(is_control ? '?' : bytes[i]);
    }
    return text;
}

static cw_status open_cwt(cw_decoder *decoder, cw_error *error) {
    cwt_state *state = decoder->state = calloc(1, sizeof *state);
    if (!state) {
        return cw_out_of_memory(error);
    }
    state->source = decoder->source;
    CW_TRY(take_signature(state, error));
    CW_TRY(take_chunk(state, error));
    if (state->tag > CW_CWT_ALL_FIELDS || state->length > CW_CWT_MAX_ORIGIN_BYTES) {
        return refuse(state, "the header is not valid", error);
    }
    state->origin = printable_copy(state->payload, state->length);
    state->blocks = cw_cwt_decoder_create(state->tag);
    decoder->traits.origin = state->length ? state->origin : NULL;
    decoder->traits.has_sizes = state->tag & CW_CWT_SIZES;
    decoder->traits.has_pcs = state->tag & CW_CWT_PCS;
    decoder->traits.has_instructions = state->tag & CW_CWT_INSTRUCTIONS;
    return state->origin && state->blocks ? CW_OK : cw_out_of_memory(error);
}

static cw_status take_end(cw_decoder *decoder, cw_error *error) {
    const cwt_state *state = decoder->state;
    if (state->length != CW_CWT_END_BYTES || cw_cwt_load(state->payload, 8) != state->accesses) {
        return refuse(state, "the end gives another count of accesses", error);
    }
    if (state->accesses == 0) {
        return cw_fail(error, CW_FAILED, "the trace is empty");
    }
    const uint64_t trailing = cw_cwt_load(state->payload + 8, 8);
    if (trailing > 0 && !decoder->traits.has_instructions) {
        return refuse(state, "the end counts instructions, but the header does not", error);
    }
    decoder->trailing_instructions = trailing;
    CW_TRY(cw_source_fill(state->source, 1, error));
    if (cw_source_available(state->source) > 0) {
        return cw_fail(error, CW_FAILED,
                       "at byte %" PRIu64 ": more follows the end of the cwt trace; such files "
                       "cannot be joined",
                       cw_source_offset(state->source));
    }
    return CW_OK;
}

static cw_status next_cwt(cw_decoder *decoder, cw_batch *batch, cw_error *error) {
    cwt_state *state = decoder->state;
    while (cw_cwt_decode(state->blocks, batch, error) == CW_OK) {
        if (batch->count > 0) {
            state->accesses += batch->count;
            return CW_OK;
        }
        CW_TRY(take_chunk(state, error));
        if (state->tag == 0) {
            return take_end(decoder, error);
        }
        if (state->tag > CW_CWT_MAX_ACCESSES) {
            return refuse(state, "the block is past the limit of 2^20 accesses", error);
        }
        if (cw_cwt_decoder_load(state->blocks, state->tag, state->payload, state->length, error) !=
            CW_OK) {
            break;
        }
    }
    return blame_chunk(state, error);
}

static void close_cwt(cw_decoder *decoder) {
    cwt_state *state = decoder->state;
    cw_cwt_decoder_destroy(state->blocks);
    free(state->payload);
    free(state->origin);
    free(state);
}

static const cw_decoding decoding = {open_cwt, next_cwt, close_cwt};

const cw_format cw_format_cwt = {.name = "cwt",
                                 .has_sizes = true,
                                 .has_pcs = true,
                                 .has_instructions = true,
                                 .decoding = &decoding,
                                 .recognise = recognise};
