/* The decoder's inner loops with vector instructions. */
#include "trace/cwt/expand.h"

static __m128i load_eight(const uint8_t *bytes) {
    return _mm_loadl_epi64((const __m128i *)bytes);
}

static size_t expand_symbols(cw_cwt_tables *restrict tables, size_t count) {
    const __m128i short_codes = _mm_set1_epi16((short)cw_cwt_short_codes(tables->symbols));
    const uint8_t *codes = tables->streams[CW_CWT_CODES].at;
    const uint8_t *tails = tables->streams[CW_CWT_TAILS].at;
    __m128i highest = _mm_setzero_si128();
    for (size_t i = 0; i < count; i += 8) {
        const __m128i code = _mm_cvtepu8_epi16(load_eight(codes + i));
        const __m128i is_short = _mm_cmpgt_epi16(short_codes, code);
        const uint8_t longs = (uint8_t)~_mm_movemask_epi8(_mm_packs_epi16(is_short, is_short));
        const __m128i tail = _mm_cvtepu8_epi16(
            _mm_shuffle_epi8(load_eight(tails), load_eight(tables->tail_index[longs])));
        const __m128i past = _mm_slli_epi16(_mm_subs_epu16(code, short_codes), 8);
        const __m128i symbol =
            _mm_add_epi16(_mm_min_epu16(code, short_codes), _mm_or_si128(past, tail));
        tails += __builtin_popcount(longs);
        highest = _mm_max_epu16(highest, symbol);
        _mm_storeu_si128((__m128i *)(tables->symbol_of + i), symbol);
    }
    tables->streams[CW_CWT_CODES].at = codes + count;
    tables->streams[CW_CWT_TAILS].at = tails;
    const __m128i inverted = _mm_xor_si128(highest, _mm_set1_epi16(-1));
    return (uint16_t)~_mm_cvtsi128_si32(_mm_minpos_epu16(inverted));
}

_Static_assert(sizeof(cw_cwt_extra) == 16 && offsetof(cw_cwt_extra, gap) == 12,
               "expand_extras transposes this layout");

static void expand_extras(const cw_cwt_tables *restrict tables, size_t count,
                          cw_batch *restrict batch) {
    const __m128i gap_bytes =
        _mm_setr_epi8(4, -1, -1, -1, -1, -1, -1, -1, 12, -1, -1, -1, -1, -1, -1, -1);
    for (size_t i = 0; i < count; i += 4) {
        __m128 size_and_gap[2];
        for (size_t pair = 0; pair < 2; pair++) {
            const size_t at = i + 2 * pair;
            const __m128i a = _mm_loadu_si128((const void *)&tables->extras[tables->symbol_of[at]]);
            const __m128i b =
                _mm_loadu_si128((const void *)&tables->extras[tables->symbol_of[at + 1]]);
            const __m128i rest = _mm_unpackhi_epi64(a, b);
            _mm_storeu_si128((void *)(batch->pc + at), _mm_unpacklo_epi64(a, b));
            _mm_storeu_si128((void *)(batch->instructions + at), _mm_shuffle_epi8(rest, gap_bytes));
            size_and_gap[pair] = _mm_castsi128_ps(rest);
        }
        const __m128 sizes = _mm_shuffle_ps(size_and_gap[0], size_and_gap[1], 0x88);
        _mm_storeu_si128((void *)(batch->size + i), _mm_castps_si128(sizes));
    }
}

const cw_cwt_loops cw_cwt_avx2_loops = {expand_symbols, cw_cwt_expand_addresses, expand_extras};
