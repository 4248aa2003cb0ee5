/* A symbol is all that repeats about an access: its kind, size, program counter, and the way from
 * an earlier address to its own. Frequent symbols get the codes of one byte. */
#include "trace/cwt/symbols.h"

#include <stdlib.h>

enum {
    TABLE_BITS = 18,
    SLOT_TABLE_BITS = 15,
    MAX_ENCODER_SLOTS = 1 << (SLOT_TABLE_BITS - 1),
    FETCH_REACH = 4096, /* a fetch this near its program counter is told from that, by slot 0 */
    RECENT_FETCHES = 1 << 15,
    USE_CLASSES = 32,
    SAMPLE_BITS = 14
};

/* Where the small fields stand in a symbol's `form`. */
enum { WIDTH_AT = 3, SHIFT_AT = 7, GAP_WIDTH_AT = 13, GAP_AT = 17, SLOT_AT = 25, SIZE_AT = 41 };

typedef struct {
    uint64_t pc, step, form;
    uint32_t uses;
} symbol;

typedef struct {
    uint64_t key, last_address;
    uint64_t number; /* 0 marks a free entry */
} slot;

struct cw_cwt_symbolizer {
    cw_cwt_streams streams;
    size_t slot_count;
    slot slots[1 << SLOT_TABLE_BITS];
    uint32_t table[1 << TABLE_BITS];    /* a symbol's index plus one */
    symbol symbols[CW_CWT_MAX_SYMBOLS]; /* in the order of first use */
    uint16_t fetch_at[RECENT_FETCHES];  /* by address: a guess at a symbol, which may be stale */
    uint16_t by_rank[CW_CWT_MAX_SYMBOLS];
    uint16_t code_of[CW_CWT_MAX_SYMBOLS]; /* the tail above the code */
    uint16_t symbol_of[CW_CWT_MAX_ACCESSES];
};

cw_cwt_symbolizer *cw_cwt_symbolizer_create(void) {
    cw_cwt_symbolizer *symbolizer = calloc(1, sizeof *symbolizer);
    for (size_t i = 0; symbolizer && i < CW_CWT_STREAMS; i++) {
        symbolizer->streams.bytes[i] =
            malloc(cw_cwt_stream_limit(i, CW_CWT_MAX_ACCESSES, CW_CWT_MAX_SYMBOLS));
        if (!symbolizer->streams.bytes[i]) {
            cw_cwt_symbolizer_destroy(symbolizer);
            return NULL;
        }
    }
    return symbolizer;
}

void cw_cwt_symbolizer_destroy(cw_cwt_symbolizer *symbolizer) {
    for (size_t i = 0; symbolizer && i < CW_CWT_STREAMS; i++) {
        free(symbolizer->streams.bytes[i]);
    }
    free(symbolizer);
}

static inline size_t hash(uint64_t value, unsigned bits) {
    return (size_t)((value * UINT64_C(0x9E3779B97F4A7C15)) >> (64 - bits));
}

static inline bool is_within(uint64_t difference, uint64_t reach) {
    return difference + reach <= 2 * reach;
}

static inline bool follows_pc(const cw_span *accesses, size_t i) {
    return accesses->pc && accesses->kind[i] == CW_FETCH &&
           is_within(accesses->address[i] - accesses->pc[i], FETCH_REACH);
}

/* Whether a sample of the accesses falls in more than about `limit` regions. */
static bool is_scattered(const cw_span *accesses, unsigned region_bits, size_t limit) {
    bool seen[1 << SAMPLE_BITS] = {false};
    size_t regions = 0;
    const size_t stride = (accesses->count >> SAMPLE_BITS) | 1;
    for (size_t i = 0; i < accesses->count && regions <= limit; i += stride) {
        if (!follows_pc(accesses, i)) {
            bool *mark = &seen[hash(accesses->address[i] >> region_bits, SAMPLE_BITS)];
            regions += !*mark;
            *mark = true;
        }
    }
    return regions > limit;
}

cw_cwt_model cw_cwt_guess_model(const cw_span *accesses) {
    uint64_t bits_set = UINT64_C(1) << 32;
    size_t long_gaps = 0;
    /* Most traces show an odd address at once. */
    for (size_t i = 0; i < accesses->count && !(bits_set & 1); i++) {
        bits_set |= follows_pc(accesses, i) ? 0 : accesses->address[i];
    }
    const size_t sample = accesses->count < 1 << SAMPLE_BITS ? accesses->count : 1 << SAMPLE_BITS;
    for (size_t i = 0; accesses->instructions && i < sample; i++) {
        long_gaps += accesses->instructions[i] > 32;
    }
    /* Program counters make many symbols already, and each other choice would multiply them. Short
     * gaps follow from the program counter, but those of a filtered trace do not. */
    const bool has_pcs = accesses->pc != NULL;
    cw_cwt_model model = {.region_bits = has_pcs ? 16 : 12,
                          .align_bits = (unsigned)__builtin_ctzll(bits_set),
                          .longest_step = has_pcs ? 0 : 64,
                          .longest_gap = long_gaps > sample / 32 ? 0 : 255,
                          .shifts_by_access = !has_pcs};
    if (model.align_bits >= 4) {
        model.longest_step /= 16;
        model.shifts_by_access = false;
    }
    while (model.region_bits < 60 &&
           is_scattered(accesses, model.region_bits, has_pcs ? 128 : 1024)) {
        model.region_bits += 4;
    }
    return model;
}

cw_cwt_model cw_cwt_flatten_model(const cw_span *accesses, cw_cwt_model model) {
    model.flat_bytes = 1;
    while (model.align_bits + 8 * model.flat_bytes < 56 &&
           is_scattered(accesses, model.align_bits + 8 * model.flat_bytes, 4096)) {
        model.flat_bytes++;
    }
    return model;
}

/* Once the slots run out, new keys share the entry that was found last. */
static inline slot *find_slot(cw_cwt_symbolizer *symbolizer, uint64_t key, slot *last) {
    size_t at = hash(key, SLOT_TABLE_BITS);
    while (symbolizer->slots[at].number && symbolizer->slots[at].key != key) {
        at = (at + 1) % (1 << SLOT_TABLE_BITS);
    }
    slot *found = &symbolizer->slots[at];
    if (!found->number) {
        if (symbolizer->slot_count == MAX_ENCODER_SLOTS) {
            return last;
        }
        *found = (slot){.key = key, .number = ++symbolizer->slot_count};
    }
    return found;
}

static inline uint16_t find_symbol(cw_cwt_symbolizer *symbolizer, uint64_t pc, uint64_t step,
                                   uint64_t form) {
    const uint64_t mixed =
        (form ^ (form >> 23)) * UINT64_C(0xD6E8FEB86659FD93) + pc + (step << 32 | step >> 32);
    for (size_t at = hash(mixed, TABLE_BITS);; at = (at + 1) % (1 << TABLE_BITS)) {
        if (!symbolizer->table[at]) {
            symbolizer->symbols[symbolizer->streams.symbols] = (symbol){pc, step, form, 0};
            symbolizer->table[at] = (uint32_t)++symbolizer->streams.symbols;
        }
        symbol *found = &symbolizer->symbols[symbolizer->table[at] - 1];
        if (found->form == form && found->pc == pc && found->step == step) {
            found->uses++;
            return (uint16_t)(found - symbolizer->symbols);
        }
    }
}

static inline uint64_t shift_signed(uint64_t value, unsigned bits) {
    return (uint64_t)((int64_t)value >> bits);
}

static inline unsigned signed_width(uint64_t value) {
    return (unsigned)(71 - __builtin_clrsbll((long long)value)) / 8;
}

/* Describes a move between addresses as a step or as an offset. Returns its part of the form. */
static inline uint64_t put_move(uint64_t move, const cw_cwt_model *model, uint8_t **offsets,
                                uint64_t *step) {
    unsigned shift = model->align_bits;
    if (model->shifts_by_access && !is_within(shift_signed(move, shift), 127)) {
        const unsigned zeros = (unsigned)__builtin_ctzll(move);
        shift = zeros >= 5 ? 5 : zeros >= 3 ? 3 : shift;
    }
    const uint64_t offset = shift_signed(move, shift);
    const uint64_t is_offset =
        -(uint64_t)!is_within(shift_signed(move, model->align_bits), model->longest_step);
    const unsigned width = signed_width(offset);
    cw_cwt_store(*offsets, offset + cw_cwt_bias(width), sizeof offset);
    *offsets += width & is_offset;
    *step = move & ~is_offset;
    return (width << WIDTH_AT | shift << SHIFT_AT) & is_offset;
}

static inline uint64_t put_low_bytes(uint64_t address, const cw_cwt_model *model, uint8_t **offsets,
                                     uint64_t *step) {
    const unsigned width = model->flat_bytes, shift = model->align_bits;
    const uint64_t offset = address >> shift & (2 * cw_cwt_bias(width) - 1);
    cw_cwt_store(*offsets, offset, sizeof offset);
    *offsets += width;
    *step = address - ((offset - cw_cwt_bias(width)) << shift);
    return width << WIDTH_AT | shift << SHIFT_AT;
}

static inline uint64_t put_gap(uint64_t gap, const cw_cwt_model *model, uint8_t **gaps) {
    if (gap <= model->longest_gap) {
        return gap << GAP_AT;
    }
    const unsigned width = (unsigned)(71 - __builtin_clzll(gap)) / 8;
    cw_cwt_store(*gaps, gap, sizeof gap);
    *gaps += width;
    return width << GAP_WIDTH_AT;
}

/* Most of a recorded trace is fetches that each begin an instruction. Such a fetch has the symbol
 * that it had last time, which is found with no hashing. */
static inline uint16_t find_fetch(cw_cwt_symbolizer *symbolizer, uint64_t pc, uint32_t size) {
    const uint64_t form = CW_FETCH | UINT64_C(1) << GAP_AT | (uint64_t)size << SIZE_AT;
    uint16_t *guess = &symbolizer->fetch_at[pc % RECENT_FETCHES];
    symbol *found = &symbolizer->symbols[*guess];
    if (*guess < symbolizer->streams.symbols && found->pc == pc && found->form == form &&
        found->step == 0) {
        found->uses++;
    } else {
        *guess = find_symbol(symbolizer, pc, 0, form);
    }
    return *guess;
}

static void find_symbols(cw_cwt_symbolizer *symbolizer, cw_span accesses, cw_cwt_model model) {
    cw_cwt_streams *streams = &symbolizer->streams;
    uint8_t *offsets = streams->bytes[CW_CWT_OFFSETS], *gaps = streams->bytes[CW_CWT_GAPS];
    const uint64_t pc_weight = model.slot_for_each_pc ? UINT64_C(0xBF58476D1CE4E5B9) : 0;
    slot *from = symbolizer->slots;
    const bool has_plain_fetches = accesses.pc && accesses.size && accesses.instructions &&
                                   !model.flat_bytes && model.longest_gap >= 1;
    size_t i = 0;
    for (; i < accesses.count && streams->symbols < CW_CWT_MAX_SYMBOLS; i++) {
        if (has_plain_fetches && accesses.kind[i] == CW_FETCH &&
            accesses.address[i] == accesses.pc[i] && accesses.instructions[i] == 1) {
            symbolizer->symbol_of[i] = find_fetch(symbolizer, accesses.pc[i], accesses.size[i]);
            continue;
        }
        const cw_access access = cw_span_at(&accesses, i);
        uint64_t step = access.address - access.pc;
        uint64_t form = access.kind | (uint64_t)access.size << SIZE_AT;
        if (model.flat_bytes) {
            form |= put_low_bytes(access.address, &model, &offsets, &step);
        } else if (!follows_pc(&accesses, i)) {
            const uint64_t key = (access.address >> model.region_bits) + access.pc * pc_weight;
            from = find_slot(symbolizer, key, from);
            form |= from->number << SLOT_AT;
            form |= put_move(access.address - from->last_address, &model, &offsets, &step);
            from->last_address = access.address;
        }
        if (accesses.instructions) {
            form |= put_gap(accesses.instructions[i], &model, &gaps);
        }
        symbolizer->symbol_of[i] = find_symbol(symbolizer, access.pc, step, form);
    }
    streams->accesses = i;
    streams->length[CW_CWT_OFFSETS] = (size_t)(offsets - streams->bytes[CW_CWT_OFFSETS]);
    streams->length[CW_CWT_GAPS] = (size_t)(gaps - streams->bytes[CW_CWT_GAPS]);
}

static size_t class_of(const symbol *entry) {
    return (size_t)__builtin_clz(entry->uses);
}

/* By the logarithm of their uses only: within a class, the order of first use keeps neighbouring
 * program counters together, which makes the columns small. */
static void rank_symbols(cw_cwt_symbolizer *symbolizer) {
    const size_t count = symbolizer->streams.symbols;
    const uint32_t short_codes = cw_cwt_short_codes(count);
    uint32_t next_rank[USE_CLASSES + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        next_rank[class_of(&symbolizer->symbols[i]) + 1]++;
    }
    for (size_t i = 1; i < USE_CLASSES; i++) {
        next_rank[i] += next_rank[i - 1];
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t rank = next_rank[class_of(&symbolizer->symbols[i])]++;
        const uint32_t past = rank - short_codes;
        symbolizer->by_rank[rank] = (uint16_t)i;
        symbolizer->code_of[i] =
            (uint16_t)(rank < short_codes ? rank : (short_codes + past / 256) | past % 256 << 8);
    }
}

static void put_codes(cw_cwt_symbolizer *symbolizer) {
    cw_cwt_streams *streams = &symbolizer->streams;
    const uint32_t short_codes = cw_cwt_short_codes(streams->symbols);
    const size_t count = streams->accesses;
    uint8_t *codes = streams->bytes[CW_CWT_CODES], *tails = streams->bytes[CW_CWT_TAILS];
    size_t tail_count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint16_t code = symbolizer->code_of[symbolizer->symbol_of[i]];
        codes[i] = (uint8_t)code;
        tails[tail_count] = (uint8_t)(code >> 8);
        tail_count += (uint8_t)code >= short_codes;
    }
    streams->length[CW_CWT_CODES] = count;
    streams->length[CW_CWT_TAILS] = tail_count;
}

static void put_varint(cw_cwt_streams *streams, size_t stream, uint64_t value) {
    for (; value >= 0x80; value >>= 7) {
        streams->bytes[stream][streams->length[stream]++] = (uint8_t)(value | 0x80);
    }
    streams->bytes[stream][streams->length[stream]++] = (uint8_t)value;
}

static uint64_t zigzag(uint64_t value) {
    return value << 1 ^ shift_signed(value, 63);
}

static uint64_t field(uint64_t form, unsigned from, unsigned to) {
    return form >> from & ((UINT64_C(1) << (to - from)) - 1);
}

static void put_columns(cw_cwt_symbolizer *symbolizer, const cw_span *accesses) {
    cw_cwt_streams *streams = &symbolizer->streams;
    uint64_t last_pc = 0;
    for (size_t rank = 0; rank < streams->symbols; rank++) {
        const symbol *entry = &symbolizer->symbols[symbolizer->by_rank[rank]];
        put_varint(streams, CW_CWT_KINDS, field(entry->form, 0, SHIFT_AT));
        put_varint(streams, CW_CWT_SLOTS, field(entry->form, SLOT_AT, SIZE_AT));
        put_varint(streams, CW_CWT_STEPS, zigzag(entry->step));
        put_varint(streams, CW_CWT_SHIFTS, field(entry->form, SHIFT_AT, GAP_WIDTH_AT));
        if (accesses->size) {
            put_varint(streams, CW_CWT_SIZE_COLUMN, entry->form >> SIZE_AT);
        }
        if (accesses->pc) {
            put_varint(streams, CW_CWT_PC_COLUMN, zigzag(entry->pc - last_pc));
            last_pc = entry->pc;
        }
        if (accesses->instructions) {
            put_varint(streams, CW_CWT_GAP_COLUMN, field(entry->form, GAP_WIDTH_AT, SLOT_AT));
        }
    }
}

const cw_cwt_streams *cw_cwt_symbolize(cw_cwt_symbolizer *symbolizer, const cw_span *accesses,
                                       const cw_cwt_model *model) {
    memset(symbolizer->slots, 0, sizeof symbolizer->slots);
    memset(symbolizer->table, 0, sizeof symbolizer->table);
    memset(symbolizer->streams.length, 0, sizeof symbolizer->streams.length);
    symbolizer->slot_count = symbolizer->streams.symbols = 0;
    find_symbols(symbolizer, *accesses, *model);
    rank_symbols(symbolizer);
    put_codes(symbolizer);
    put_columns(symbolizer, accesses);
    return &symbolizer->streams;
}
