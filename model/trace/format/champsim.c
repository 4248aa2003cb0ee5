/* ChampSim's binary traces: one little-endian record for each instruction, with its address, two
 * branch flags, registers, and slots for the addresses that it stores to and loads from. An
 * instruction yields a fetch if it lies in a new 64-byte block, then its loads, then its stores. */
#include "trace/format/champsim.h"

#include "trace/bytes/layers.h"
#include "trace/format.h"

#include <endian.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FLAGS_AT = 8, MAX_RECORD_ACCESSES = 9, RECORDS_TO_BE_CERTAIN = 8 };

typedef struct {
    const cw_champsim_layout *layout;
    uint64_t fetched_block;
} champsim_state;

static uint64_t word_at(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return le64toh(word);
}

static bool has_sound_flags(const uint8_t *record) {
    return (record[FLAGS_AT] | record[FLAGS_AT + 1]) <= 1;
}

typedef struct {
    size_t records, flagged, plausible; /* plausible: sound flags and an instruction's address */
    bool all_zero;
} census;

static census take_census(const cw_champsim_layout *shape, const uint8_t *head, size_t size) {
    size = size < CW_HEAD_BYTES ? size : CW_HEAD_BYTES;
    census seen = {size / shape->bytes, 0, 0, true};
    for (size_t i = 0; i < seen.records; i++) {
        const uint8_t *record = head + i * shape->bytes;
        seen.flagged += has_sound_flags(record);
        seen.plausible += has_sound_flags(record) && word_at(record) != 0;
    }
    for (size_t i = 0; i < size && seen.all_zero; i++) {
        seen.all_zero = head[i] == 0;
    }
    return seen;
}

static cw_likeness recognise_cloudsuite(const uint8_t *head, size_t size) {
    const census seen = take_census(&cw_champsim_cloudsuite, head, size);
    return seen.records > 0 && seen.plausible == seen.records ? CW_LIKELY : CW_UNLIKE;
}

/* Cloudsuite's empty slots pass for flags at this stride too, but not for instructions. */
static cw_likeness recognise_standard(const uint8_t *head, size_t size) {
    const census seen = take_census(&cw_champsim_standard, head, size);
    if (seen.records == 0 || seen.all_zero || size == cw_champsim_cloudsuite.bytes) {
        return CW_UNLIKE;
    }
    if (seen.plausible == seen.records) {
        return seen.records >= RECORDS_TO_BE_CERTAIN ? CW_CERTAIN : CW_LIKELY;
    }
    if (recognise_cloudsuite(head, size) != CW_UNLIKE) {
        return CW_UNLIKE;
    }
    const bool few_damaged = 4 * seen.plausible >= 3 * seen.records;
    return few_damaged || seen.flagged == seen.records ? CW_LIKELY : CW_UNLIKE;
}

static cw_status open_champsim(cw_decoder *decoder, cw_error *error) {
    champsim_state *state = malloc(sizeof *state);
    if (!state) {
        return cw_out_of_memory(error);
    }
    state->layout =
        decoder->format == &cw_format_champsim ? &cw_champsim_standard : &cw_champsim_cloudsuite;
    state->fetched_block = UINT64_MAX;
    decoder->state = state;
    return CW_OK;
}

/* Writes every slot and keeps those in use: which they are is too random to branch on. */
static size_t put(cw_batch *batch, size_t count, cw_kind kind, uint64_t address, uint64_t pc,
                  bool used) {
    batch->address[count] = address;
    batch->kind[count] = (uint8_t)kind;
    batch->pc[count] = pc;
    batch->instructions[count] = 0;
    return count + used;
}

static void decode(cw_decoder *decoder, const uint8_t *record, cw_batch *batch) {
    champsim_state *state = decoder->state;
    const cw_champsim_layout shape = *state->layout;
    const uint64_t pc = word_at(record);
    const uint64_t block = pc >> CW_CHAMPSIM_FETCH_BLOCK_BITS;
    const size_t first = batch->count;
    size_t count = put(batch, first, CW_FETCH, pc, pc, block != state->fetched_block);
    state->fetched_block = block;
    for (size_t slot = 0; slot < CW_CHAMPSIM_LOAD_SLOTS; slot++) {
        const uint64_t address = word_at(record + shape.loads_at + slot * sizeof address);
        count = put(batch, count, CW_READ, address, pc, address != 0);
    }
    for (size_t slot = 0; slot < shape.store_slots; slot++) {
        const uint64_t address = word_at(record + shape.stores_at + slot * sizeof address);
        count = put(batch, count, CW_WRITE, address, pc, address != 0);
    }
    batch->instructions[first] = ++decoder->trailing_instructions;
    decoder->trailing_instructions *= count == first;
    batch->count = count;
}

static cw_status refuse(const cw_decoder *decoder, const char *cause, cw_error *error) {
    const champsim_state *state = decoder->state;
    const uint64_t offset = cw_source_offset(decoder->source);
    return cw_fail(error, CW_FAILED,
                   "record %" PRIu64 ", at byte %" PRIu64 ": bad %s record of %zu bytes: %s",
                   offset / state->layout->bytes + 1, offset, decoder->format->name,
                   state->layout->bytes, cause);
}

static cw_status next_champsim(cw_decoder *decoder, cw_batch *batch, cw_error *error) {
    const size_t bytes = ((const champsim_state *)decoder->state)->layout->bytes;
    cw_source *source = decoder->source;
    while (batch->count + MAX_RECORD_ACCESSES <= CW_BATCH_CAPACITY) {
        if (cw_source_available(source) < bytes) {
            CW_TRY(cw_source_fill(source, bytes, error));
            if (cw_source_available(source) == 0) {
                break;
            }
            if (cw_source_available(source) < bytes) {
                return refuse(decoder, "it is cut short (truncated)", error);
            }
        }
        if (!has_sound_flags(source->next)) {
            return refuse(decoder, "its branch flags are not 0 or 1", error);
        }
        decode(decoder, source->next, batch);
        source->next += bytes;
    }
    return CW_OK;
}

static void close_champsim(cw_decoder *decoder) {
    free(decoder->state);
}

static const cw_decoding decoding = {open_champsim, next_champsim, close_champsim};

const cw_format cw_format_champsim = {.name = "champsim",
                                      .has_pcs = true,
                                      .has_instructions = true,
                                      .decoding = &decoding,
                                      .recognise = recognise_standard};

const cw_format cw_format_champsim_cloudsuite = {.name = "champsim-cloudsuite",
                                                 .has_pcs = true,
                                                 .has_instructions = true,
                                                 .decoding = &decoding,
                                                 .recognise = recognise_cloudsuite,
                                                 .must_be_named = true};
