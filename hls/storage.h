/* The cache's RAMs, and the configuration as constants for the core.
 *
 * Each way's tags and each way's data is an array of its own, so that one clock reads a whole set:
 * Bambu cannot partition an array. The flags and the policy's state are packed into as few more as
 * hold them. The compiler drops the arrays that a configuration leaves unused. */
#ifndef CW_HLS_STORAGE_H
#define CW_HLS_STORAGE_H

#define CW_IN_HARDWARE
#include "core/step.h"
#include "hls/types.h"

static const cw_config cw_hls_config = {.policy = CW_HLS_POLICY,
                                        .sets = CW_HLS_SETS,
                                        .ways = CW_HLS_WAYS,
                                        .line_bits = __builtin_ctz(CW_HLS_LINE_BYTES),
                                        .address_bits = CW_HLS_ADDR_BITS,
                                        .param = {CW_HLS_PARAMS},
                                        .leader_stride = CW_HLS_LEADER_STRIDE,
                                        .writeback_touch = CW_HLS_WRITEBACK_TOUCH};

/* clang-format off */
#define CW_HLS_SIXTEEN(EACH, high)                                                                 \
    EACH(high##0) EACH(high##1) EACH(high##2) EACH(high##3) EACH(high##4) EACH(high##5)            \
    EACH(high##6) EACH(high##7) EACH(high##8) EACH(high##9) EACH(high##A) EACH(high##B)            \
    EACH(high##C) EACH(high##D) EACH(high##E) EACH(high##F)
#define CW_HLS_EACH_WAY(EACH) CW_HLS_SIXTEEN(EACH, 0x0)
#define CW_HLS_EACH_ROW(EACH)                                                                      \
    CW_HLS_SIXTEEN(EACH, 0x0) CW_HLS_SIXTEEN(EACH, 0x1) CW_HLS_SIXTEEN(EACH, 0x2) EACH(0x30)
/* clang-format on */

#define CW_HLS_DECLARE_WAY(way)                                                                    \
    static cw_hls_address cw_hls_tags_##way[CW_HLS_SETS];                                          \
    static cw_hls_word cw_hls_data_##way[CW_HLS_SETS * CW_HLS_LINE_WORDS];
CW_HLS_EACH_WAY(CW_HLS_DECLARE_WAY)

enum { CW_HLS_MAX_ROWS = 1 + CW_HARDWARE_MAX_WORDS };
#define CW_HLS_DECLARE_ROW(row) static uint64_t cw_hls_row_##row[CW_HLS_SETS];
CW_HLS_EACH_ROW(CW_HLS_DECLARE_ROW)

static cw_shared cw_hls_shared;

/* A set as the core takes it. */
typedef struct {
    uint64_t tags[CW_HARDWARE_MAX_WAYS];
    uint64_t state[CW_HARDWARE_MAX_WORDS];
    cw_set_flags flags;
} cw_hls_set;

/* Where a word lies in the rows. Once the loops are unrolled, every field is a constant. */
typedef struct {
    uint32_t row, shift, width;
} cw_hls_field;

static const cw_hls_field cw_hls_valid_field = {0, 0, CW_HLS_WAYS};
static const cw_hls_field cw_hls_dirty_field = {0, CW_HLS_WAYS, CW_HLS_WAYS};

CW_INLINE cw_hls_field cw_hls_field_after(cw_hls_field last, uint32_t word) {
    const uint32_t width = cw_policy_width(&cw_hls_config, word);
    const uint32_t end = last.shift + last.width;
    const bool fits = end < 64 && end + width <= 64;
    const cw_hls_field next = {fits ? last.row : last.row + 1, fits ? end : 0, width};
    return next;
}

/* The masks here and in cw_hls_pack() tell the tool which bits of each RAM it can leave out. */
CW_INLINE uint64_t cw_hls_unpack(const uint64_t rows[], cw_hls_field field) {
    return (rows[field.row] >> field.shift) & cw_low_bits(field.width);
}

CW_INLINE void cw_hls_pack(uint64_t rows[], cw_hls_field field, uint64_t word) {
    rows[field.row] |= (word & cw_low_bits(field.width)) << field.shift;
}

CW_INLINE void cw_hls_load_set(uint32_t index, cw_hls_set *set) {
#define CW_HLS_LOAD_TAG(way)                                                                       \
    if ((way) < CW_HLS_WAYS) {                                                                     \
        set->tags[way] = cw_hls_tags_##way[index] & cw_low_bits(cw_tag_bits(&cw_hls_config));      \
    }
    CW_HLS_EACH_WAY(CW_HLS_LOAD_TAG)
    uint64_t rows[CW_HLS_MAX_ROWS];
#define CW_HLS_LOAD_ROW(row) rows[row] = cw_hls_row_##row[index];
    CW_HLS_EACH_ROW(CW_HLS_LOAD_ROW)
    set->flags.valid = cw_hls_unpack(rows, cw_hls_valid_field);
    set->flags.dirty = cw_hls_unpack(rows, cw_hls_dirty_field);
    cw_hls_field field = cw_hls_dirty_field;
    for (uint32_t word = 0; word < cw_policy_words(&cw_hls_config); word++) {
        field = cw_hls_field_after(field, word);
        set->state[word] = cw_hls_unpack(rows, field);
    }
}

/* All but the tags. */
CW_INLINE void cw_hls_store_set(uint32_t index, const cw_hls_set *set) {
    uint64_t rows[CW_HLS_MAX_ROWS] = {0};
    cw_hls_pack(rows, cw_hls_valid_field, set->flags.valid);
    cw_hls_pack(rows, cw_hls_dirty_field, set->flags.dirty);
    cw_hls_field field = cw_hls_dirty_field;
    for (uint32_t word = 0; word < cw_policy_words(&cw_hls_config); word++) {
        field = cw_hls_field_after(field, word);
        cw_hls_pack(rows, field, set->state[word]);
    }
#define CW_HLS_STORE_ROW(each)                                                                     \
    if ((each) < field.row + 1) {                                                                  \
        cw_hls_row_##each[index] = rows[each];                                                     \
    }
    CW_HLS_EACH_ROW(CW_HLS_STORE_ROW)
}

CW_INLINE void cw_hls_store_tag(uint32_t index, uint32_t way, cw_hls_address tag) {
#define CW_HLS_STORE_TAG(each)                                                                     \
    if ((each) < CW_HLS_WAYS && (each) == way) {                                                   \
        cw_hls_tags_##each[index] = tag;                                                           \
    }
    CW_HLS_EACH_WAY(CW_HLS_STORE_TAG)
}

/* `place` counts words from the start of a way. */
CW_INLINE void cw_hls_load_words(uint32_t place, uint64_t words[CW_HARDWARE_MAX_WAYS]) {
#define CW_HLS_LOAD_WORD(way) words[way] = cw_hls_data_##way[place];
    CW_HLS_EACH_WAY(CW_HLS_LOAD_WORD)
}

CW_INLINE void cw_hls_store_words(uint32_t place, const uint64_t words[CW_HARDWARE_MAX_WAYS]) {
#define CW_HLS_STORE_EVERY_WORD(way)                                                               \
    if ((way) < CW_HLS_WAYS) {                                                                     \
        cw_hls_data_##way[place] = (cw_hls_word)words[way];                                        \
    }
    CW_HLS_EACH_WAY(CW_HLS_STORE_EVERY_WORD)
}

CW_INLINE void cw_hls_store_word(uint32_t place, uint32_t way, cw_hls_word word) {
#define CW_HLS_STORE_WORD(each)                                                                    \
    if ((each) < CW_HLS_WAYS && (each) == way) {                                                   \
        cw_hls_data_##each[place] = word;                                                          \
    }
    CW_HLS_EACH_WAY(CW_HLS_STORE_WORD)
}

#endif
