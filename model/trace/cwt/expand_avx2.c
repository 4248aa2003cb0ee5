/* The decoder's inner loops with vector instructions. */
#include "trace/cwt/expand.h"

static __m128i load_eight(const uint8_t *bytes) {
    return _mm_loadl_epi64((const __m128i *)bytes);
}

static __m128i load_sixteen(const void *bytes) {
    return _mm_loadu_si128(bytes);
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

_Static_assert(sizeof(cw_cwt_move) == 16 && offsetof(cw_cwt_move, to_and_kind) == 12,
               "expand_flat transposes this layout");

/* In a flat block no access depends on another, and the offsets lie at a fixed stride. */
static uint64_t expand_flat(cw_cwt_tables *restrict tables, size_t count,
                            cw_batch *restrict batch) {
    const uint8_t *offsets = tables->streams[CW_CWT_OFFSETS].at;
    const size_t width = tables->moves[0].offset_bits / 8;
    uint8_t source_byte[16];
    for (size_t i = 0; i < sizeof source_byte; i++) {
        source_byte[i] = i % 8 < width ? (uint8_t)(i / 8 * width + i % 8) : 0x80;
    }
    const __m128i widen_two = load_sixteen(source_byte);
    const __m128i shift = _mm_cvtsi32_si128(tables->moves[0].shift);
    const __m128i low_bytes = _mm_set1_epi32(0x0C080400);
    __m128i all = _mm_setzero_si128();
    for (size_t i = 0; i < count; i += 4) {
        __m128i rest[2];
        for (size_t pair = 0; pair < 2; pair++, offsets += 2 * width) {
            const size_t at = i + 2 * pair;
            const __m128i a = load_sixteen(&tables->moves[tables->symbol_of[at]]);
            const __m128i b = load_sixteen(&tables->moves[tables->symbol_of[at + 1]]);
            const __m128i offset = _mm_shuffle_epi8(load_sixteen(offsets), widen_two);
            const __m128i address =
                _mm_add_epi64(_mm_unpacklo_epi64(a, b), _mm_sll_epi64(offset, shift));
            _mm_storeu_si128((void *)(batch->address + at), address);
            all = _mm_or_si128(all, address);
            rest[pair] = _mm_unpackhi_epi32(a, b);
        }
        const int kinds =
            _mm_cvtsi128_si32(_mm_shuffle_epi8(_mm_unpackhi_epi64(rest[0], rest[1]), low_bytes));
        memcpy(batch->kind + i, &kinds, sizeof kinds);
    }
    tables->streams[CW_CWT_OFFSETS].at = offsets;
    return (uint64_t)(_mm_cvtsi128_si64(all) | _mm_extract_epi64(all, 1));
}

static uint64_t expand_addresses(cw_cwt_tables *tables, size_t count, cw_batch *batch) {
    return tables->is_flat ? expand_flat(tables, count, batch)
                           : cw_cwt_expand_addresses(tables, count, batch);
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
            const __m128i a = load_sixteen(&tables->extras[tables->symbol_of[at]]);
            const __m128i b = load_sixteen(&tables->extras[tables->symbol_of[at + 1]]);
            const __m128i rest = _mm_unpackhi_epi64(a, b);
            _mm_storeu_si128((void *)(batch->pc + at), _mm_unpacklo_epi64(a, b));
            _mm_storeu_si128((void *)(batch->instructions + at), _mm_shuffle_epi8(rest, gap_bytes));
            size_and_gap[pair] = _mm_castsi128_ps(rest);
        }
        const __m128 sizes = _mm_shuffle_ps(size_and_gap[0], size_and_gap[1], 0x88);
        _mm_storeu_si128((void *)(batch->size + i), _mm_castps_si128(sizes));
    }
}

const cw_cwt_loops cw_cwt_avx2_loops = {expand_symbols, expand_addresses, expand_extras};
