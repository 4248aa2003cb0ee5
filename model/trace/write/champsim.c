/* ChampSim's records, with no branches and no registers. Accesses are gathered into instructions,
 * and an instruction that makes no access repeats the address of the one before it. */
#include "trace/format/champsim.h"

#include "trace/write/encoding.h"

#include <endian.h>
#include <string.h>

/* For a trace that has no program counters. A file whose instructions are all at 0 is not told
 * from its content. */
enum { MADE_UP_PC = 0x1000 };

typedef struct {
    const cw_champsim_layout *layout;
    bool is_open; /* `bytes` holds an instruction that is not yet written */
    uint64_t pc;
    size_t loads, stores;
    char bytes[CW_OUTPUT_RECORD_BYTES];
} champsim_state;

static void set_word(champsim_state *state, size_t at, uint64_t value) {
    const uint64_t little = htole64(value);
    memcpy(state->bytes + at, &little, sizeof little);
}

static void start_instruction(cw_encoder *encoder, uint64_t pc) {
    champsim_state *state = encoder->state;
    if (state->is_open) {
        cw_output_bytes(&encoder->output, state->bytes, state->layout->bytes);
    }
    *state = (champsim_state){.layout = state->layout, .is_open = true, .pc = pc};
    set_word(state, 0, pc);
}

static void add_idle_instructions(cw_encoder *encoder, uint64_t pc, uint64_t count) {
    for (uint64_t i = 0; i < count && encoder->output.status == CW_OK; i++) {
        start_instruction(encoder, pc);
    }
}

/* The reader yields an instruction's loads before its stores. */
static bool joins_open_instruction(const cw_encoder *encoder, const cw_record *record,
                                   uint64_t pc) {
    const champsim_state *state = encoder->state;
    const bool can_tell = encoder->options.has_instructions || encoder->options.has_pcs;
    const bool has_room = record->kind == CW_READ
                              ? state->stores == 0 && state->loads < CW_CHAMPSIM_LOAD_SLOTS
                              : state->stores < state->layout->store_slots;
    return state->is_open && record->kind != CW_FETCH && record->instructions == 0 &&
           pc == state->pc && has_room && (can_tell || state->loads + state->stores == 0);
}

/* Opens the record's instruction. Returns whether the reader will see a fetch for it. */
static bool move_to(cw_encoder *encoder, cw_record *record, uint64_t pc) {
    const champsim_state *state = encoder->state;
    const bool is_first = !state->is_open;
    const bool is_fetched = is_first || (pc ^ state->pc) >> CW_CHAMPSIM_FETCH_BLOCK_BITS != 0;
    /* Before the first fetch there is no address for an idle instruction to repeat. */
    if (record->instructions == 0 || (is_first && record->kind == CW_FETCH)) {
        record->instructions = 1;
    }
    add_idle_instructions(encoder, is_first ? pc : state->pc, record->instructions - 1);
    start_instruction(encoder, pc);
    return is_fetched;
}

static void put(cw_encoder *encoder, cw_record *record) {
    champsim_state *state = encoder->state;
    const bool is_fetch = record->kind == CW_FETCH;
    if (!is_fetch && record->address == 0) { /* it would be an unused slot */
        *record = (cw_record){.kind = CW_DROPPED};
        return;
    }
    if (is_fetch) {
        record->pc = record->address;
    } else if (!encoder->options.has_pcs) {
        record->pc = state->is_open ? state->pc : MADE_UP_PC;
    }
    const bool is_fetched = !joins_open_instruction(encoder, record, record->pc) &&
                            move_to(encoder, record, record->pc);
    if (is_fetch) {
        record->kind = is_fetched ? CW_FETCH : CW_DROPPED;
        return;
    }
    encoder->added_fetches += is_fetched;
    set_word(state,
             record->kind == CW_READ ? state->layout->loads_at + 8 * state->loads++
                                     : state->layout->stores_at + 8 * state->stores++,
             record->address);
}

static cw_status end(cw_encoder *encoder, cw_error *error) {
    const champsim_state *state = encoder->state;
    (void)error;
    add_idle_instructions(encoder, state->pc, encoder->trailing_instructions);
    cw_output_bytes(&encoder->output, state->bytes, state->layout->bytes);
    encoder->trailing_instructions = 0;
    return CW_OK;
}

static cw_status begin_standard(cw_encoder *encoder, cw_error *error) {
    (void)error;
    ((champsim_state *)encoder->state)->layout = &cw_champsim_standard;
    return CW_OK;
}

static cw_status begin_cloudsuite(cw_encoder *encoder, cw_error *error) {
    (void)error;
    ((champsim_state *)encoder->state)->layout = &cw_champsim_cloudsuite;
    encoder->needs_format = true;
    return CW_OK;
}

const cw_encoding cw_encoding_champsim = {
    .other_extension = "champsimtrace",
    .kind_for = {CW_READ, CW_WRITE, CW_FETCH, CW_WRITE, CW_DROPPED, CW_DROPPED},
    .state_bytes = sizeof(champsim_state),
    .begin = begin_standard,
    .put = put,
    .end = end};

const cw_encoding cw_encoding_champsim_cloudsuite = {
    .kind_for = {CW_READ, CW_WRITE, CW_FETCH, CW_WRITE, CW_DROPPED, CW_DROPPED},
    .state_bytes = sizeof(champsim_state),
    .begin = begin_cloudsuite,
    .put = put,
    .end = end};
