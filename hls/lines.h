/* Moves whole lines between the cache's data RAMs and memory. */
#ifndef CW_HLS_LINES_H
#define CW_HLS_LINES_H

#include "hls/storage.h"

/* A bench defines these to watch the traffic. */
#ifndef CW_HLS_LOAD_BEAT
#define CW_HLS_LOAD_BEAT(memory, index) ((memory)[index])
#define CW_HLS_STORE_BEAT(memory, index, beat) ((memory)[index] = (beat))
#endif

/* Keeps a loop a loop, where the tool is told to unroll all those of the core. */
#if defined(__BAMBU__) || defined(__SYNTHESIS__)
#define CW_HLS_ROLLED _Pragma("nounroll")
#else
#define CW_HLS_ROLLED
#endif

/* A beat is a stack of words, the lowest on top. Bambu can shift a wide integer only by a constant,
 * and cannot rotate one. */
CW_INLINE cw_hls_word cw_hls_pop_word(cw_hls_beat *beat) {
#if CW_HLS_BEAT_IS_INTEGER && CW_HLS_BUS_BITS > 64
    const cw_hls_word lowest = (cw_hls_word)*beat;
    *beat >>= 64;
#elif CW_HLS_BEAT_IS_INTEGER
    const cw_hls_word lowest = *beat;
#else
    const cw_hls_word lowest = beat->word[0];
    for (uint32_t i = 1; i < CW_HLS_BEAT_WORDS; i++) {
        beat->word[i - 1] = beat->word[i];
    }
#endif
    return lowest;
}

CW_INLINE void cw_hls_push_word(cw_hls_beat *beat, cw_hls_word lowest) {
#if CW_HLS_BEAT_IS_INTEGER && CW_HLS_BUS_BITS > 64
    *beat = *beat << 64 | lowest;
#elif CW_HLS_BEAT_IS_INTEGER
    *beat = lowest;
#else
    for (uint32_t i = CW_HLS_BEAT_WORDS - 1; i > 0; i--) {
        beat->word[i] = beat->word[i - 1];
    }
    beat->word[0] = lowest;
#endif
}

CW_INLINE uint32_t cw_hls_first_place(cw_hls_address line) {
    return (uint32_t)(line % CW_HLS_SETS) * CW_HLS_LINE_WORDS;
}

/* The word as the request leaves it. Only a write has strobes. */
CW_INLINE cw_hls_word cw_hls_merge(cw_hls_word old, cw_hls_request request) {
    uint64_t written = 0;
    for (uint32_t lane = 0; lane < CW_HLS_WORD_BYTES; lane++) {
        written |= cw_mux((request.strobes >> lane) & 1, UINT64_C(0xFF) << 8 * lane, 0);
    }
    return (cw_hls_word)((request.data & written) | (old & ~written));
}

/* Brings the request's line into `way`, and serves the request as its word passes. */
CW_INLINE cw_hls_word cw_hls_fill_line(CW_MAYBE_UNUSED const cw_hls_beat *memory,
                                       cw_hls_request request, uint32_t way) {
    const cw_hls_address line = request.address / CW_HLS_LINE_BYTES;
    cw_hls_beat beat = {0};
    cw_hls_word served = 0;
    CW_HLS_ROLLED
    for (uint32_t word = 0; word < CW_HLS_LINE_WORDS; word++) {
        if (word % CW_HLS_BEAT_WORDS == 0 && !(request.op & CW_HLS_WHOLE)) {
            beat = CW_HLS_LOAD_BEAT(memory, line * CW_HLS_LINE_BEATS + word / CW_HLS_BEAT_WORDS);
        }
        const cw_hls_word data = cw_hls_pop_word(&beat);
        const bool is_asked = word == request.address / CW_HLS_WORD_BYTES % CW_HLS_LINE_WORDS;
        served = is_asked ? data : served;
        cw_hls_store_word(cw_hls_first_place(line) + word, way,
                          is_asked ? cw_hls_merge(data, request) : data);
    }
    return served;
}

CW_INLINE void cw_hls_write_line(CW_MAYBE_UNUSED cw_hls_beat *memory, cw_hls_address line,
                                 uint32_t way) {
    cw_hls_beat beat = {0};
    CW_HLS_ROLLED
    for (uint32_t word = 0; word < CW_HLS_LINE_WORDS; word++) {
        uint64_t words[CW_HARDWARE_MAX_WAYS];
        const uint32_t highest_first = word ^ (CW_HLS_BEAT_WORDS - 1);
        cw_hls_load_words(cw_hls_first_place(line) + highest_first, words);
        cw_hls_push_word(&beat, (cw_hls_word)cw_pick(words, CW_HLS_WAYS, way));
        if (word % CW_HLS_BEAT_WORDS == CW_HLS_BEAT_WORDS - 1) {
            CW_HLS_STORE_BEAT(memory, line * CW_HLS_LINE_BEATS + word / CW_HLS_BEAT_WORDS, beat);
        }
    }
}

#endif
