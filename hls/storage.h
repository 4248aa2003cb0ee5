/* The cache's RAMs, and the configuration as constants for the core.
 *
 * Each way's tags, each way's data and each word of the policy's state is an array of its own, so
 * that one clock reads a whole set: Bambu cannot partition an array. The compiler drops the arrays
 * that a configuration leaves unused. */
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
#define CW_HLS_EACH_STATE_WORD(EACH)                                                               \
    CW_HLS_SIXTEEN(EACH, 0x0) CW_HLS_SIXTEEN(EACH, 0x1) CW_HLS_SIXTEEN(EACH, 0x2)
/* clang-format on */

#define CW_HLS_DECLARE_WAY(way)                                                                    \
    static cw_hls_address cw_hls_tags_##way[CW_HLS_SETS];                                          \
    static cw_hls_word cw_hls_data_##way[CW_HLS_SETS * CW_HLS_LINE_WORDS];
CW_HLS_EACH_WAY(CW_HLS_DECLARE_WAY)

#define CW_HLS_DECLARE_STATE(word) static uint64_t cw_hls_state_##word[CW_HLS_SETS];
CW_HLS_EACH_STATE_WORD(CW_HLS_DECLARE_STATE)

static uint32_t cw_hls_flags[CW_HLS_SETS]; /* the dirty mask above the valid one */
static cw_shared cw_hls_shared;

/* A set as the core takes it. */
typedef struct {
    uint64_t tags[CW_HARDWARE_MAX_WAYS];
    uint64_t state[CW_HARDWARE_MAX_WORDS];
    cw_set_flags flags;
} cw_hls_set;

/* The masks here tell the tool which bits of each RAM it can leave out. */
CW_INLINE void cw_hls_load_set(uint32_t index, cw_hls_set *set) {
#define CW_HLS_LOAD_TAG(way)                                                                       \
    if ((way) < CW_HLS_WAYS) {                                                                     \
        set->tags[way] = cw_hls_tags_##way[index] & cw_low_bits(cw_tag_bits(&cw_hls_config));      \
    }
    CW_HLS_EACH_WAY(CW_HLS_LOAD_TAG)
#define CW_HLS_LOAD_STATE(word)                                                                    \
    if ((word) < cw_policy_words(&cw_hls_config)) {                                                \
        set->state[word] = cw_hls_state_##word[index];                                             \
    }
    CW_HLS_EACH_STATE_WORD(CW_HLS_LOAD_STATE)
    const uint32_t flags = cw_hls_flags[index];
    set->flags.valid = flags & cw_low_bits(CW_HLS_WAYS);
    set->flags.dirty = (flags >> CW_HLS_WAYS) & cw_low_bits(CW_HLS_WAYS);
}

CW_INLINE void cw_hls_store_flags(uint32_t index, cw_set_flags flags) {
    const uint64_t ways = cw_low_bits(CW_HLS_WAYS);
    cw_hls_flags[index] = (uint32_t)((flags.dirty & ways) << CW_HLS_WAYS | (flags.valid & ways));
}

CW_INLINE void cw_hls_store_state(uint32_t index, const uint64_t state[]) {
#define CW_HLS_STORE_STATE(word)                                                                   \
    if ((word) < cw_policy_words(&cw_hls_config)) {                                                \
        cw_hls_state_##word[index] = state[word];                                                  \
    }
    CW_HLS_EACH_STATE_WORD(CW_HLS_STORE_STATE)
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
