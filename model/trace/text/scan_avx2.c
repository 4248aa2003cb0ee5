/* Scans din, and rw with one-letter operations, with AVX2. Every character that the parser would
 * check is checked here, and a line that is in any way unusual is left to the parser, so all
 * messages come from one place.
 *
 * There are two speeds. Lines that differ from the first only in their operation and in an address
 * of up to 8 digits go four at a time. Other lines, with wide addresses or later fields, go one at
 * a time. Loads may reach into the source's margin, but nothing found there is used. */
#include "trace/text/scan.h"

#include <immintrin.h>
#include <string.h>

enum { WINDOW = 64, VECTOR = 16, GROUP = 4, NARROW_DIGITS = 8, ZERO_FILL = 0x80 };

/* A table holds each operation's kind plus KNOWN, and 0 for other characters. */
enum { KNOWN = 0x80 };
#define LETTER(c, kind) [c] = KNOWN + (kind), [(c) - 'a' + 'A'] = KNOWN + (kind)

static const uint8_t din_labels[256] = {
    ['0'] = KNOWN + CW_READ, ['1'] = KNOWN + CW_WRITE, ['2'] = KNOWN + CW_FETCH,
    ['3'] = KNOWN + CW_READ, ['4'] = KNOWN + CW_CLEAN, ['5'] = KNOWN + CW_INVALIDATE};
static const uint8_t rw_letters[256] = {LETTER('r', CW_READ), LETTER('l', CW_READ),
                                        LETTER('w', CW_WRITE), LETTER('s', CW_WRITE),
                                        LETTER('i', CW_FETCH)};
static const uint8_t blanks[256] = {[' '] = KNOWN, ['\t'] = KNOWN};
static const uint8_t field_ends[256] = {
    [' '] = KNOWN, ['\t'] = KNOWN, ['\n'] = KNOWN, ['\r'] = KNOWN};

/* Takes characters XORed with '0', so that a byte of zero is a leading zero. Gives each hex
 * digit's value, and 16 or more for any other character. One body for both widths of vector. */
#define DIGIT_VALUES(mm, si, text)                                                                 \
    mm##_min_epu8(mm##_or_##si(text, mm##_cmpgt_epi8(text, mm##_set1_epi8(9))),                    \
                  mm##_adds_epu8(mm##_sub_epi8(mm##_or_##si(text, mm##_set1_epi8(0x20)),           \
                                               mm##_set1_epi8('A' ^ '0')),                         \
                                 mm##_set1_epi8(10)))

CW_INLINE __m128i load(const void *at) {
    return _mm_loadu_si128((const __m128i *)at);
}

/* A bit for each of the window's characters that is `one` or `other`. */
CW_INLINE uint64_t find(const char *window, char one, char other) {
    uint64_t found = 0;
    for (unsigned half = 0; half < WINDOW; half += WINDOW / 2) {
        const __m256i text = _mm256_loadu_si256((const __m256i *)(window + half));
        const __m256i same = _mm256_or_si256(_mm256_cmpeq_epi8(text, _mm256_set1_epi8(one)),
                                             _mm256_cmpeq_epi8(text, _mm256_set1_epi8(other)));
        found |= (uint64_t)(uint32_t)_mm256_movemask_epi8(same) << half;
    }
    return found;
}

typedef struct {
    const char *operation, *digits, *digits_end;
    uint64_t address;
    uint8_t kind; /* plus KNOWN */
} line_fields;

CW_INLINE bool read_address(const char *at, line_fields *fields) {
    /* From offset 16 - N: the first N bytes in reverse, then zeros. */
    static const int8_t reverse[2 * VECTOR] = {15, 14, 13, 12, 11, 10, 9,  8,  7,  6,  5,
                                               4,  3,  2,  1,  0,  -1, -1, -1, -1, -1, -1,
                                               -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};
    uint16_t prefix;
    memcpy(&prefix, at, sizeof prefix);
    if (__builtin_expect(prefix == ('0' | 'x' << 8), 0)) {
        at += 2;
    }
    const __m128i text = _mm_xor_si128(load(at), _mm_set1_epi8('0'));
    const __m128i values = DIGIT_VALUES(_mm, si128, text);
    const int others = _mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(0x70)));
    const size_t digits = _tzcnt_u32((unsigned)others | 1U << VECTOR);
    const __m128i pairs = _mm_maddubs_epi16(
        _mm_shuffle_epi8(values, load(reverse + VECTOR - digits)), _mm_set1_epi16(0x1001));
    fields->address = (uint64_t)_mm_cvtsi128_si64(_mm_packus_epi16(pairs, pairs));
    fields->digits = at;
    fields->digits_end = at + digits;
    return digits > 0;
}

CW_INLINE bool read_line(const char *line, const uint8_t *operations, bool operation_first,
                         line_fields *fields) {
    if (!read_address(operation_first ? line + 2 : line, fields)) {
        return false;
    }
    fields->operation = operation_first ? line : fields->digits_end + 1;
    fields->kind = operations[(uint8_t)*fields->operation];
    return fields->kind & blanks[(uint8_t)(operation_first ? line[1] : *fields->digits_end)] &
           field_ends[(uint8_t)(operation_first ? *fields->digits_end : fields->operation[1])];
}

/* One line at a time. Each search serves a fixed number of lines, so that branches predict. */
CW_INLINE const char *scan_singly(const char *at, const char *end, const uint8_t *operations,
                                  bool operation_first, cw_batch *batch) {
    enum { LINES_A_WINDOW = 3 };
    size_t count = batch->count;
    bool going = true;
    while (going && end - at > WINDOW && count + LINES_A_WINDOW <= CW_BATCH_CAPACITY) {
        const char *window = at;
        uint64_t ends = find(window, '\n', '\r');
        going = ends != 0;
        for (unsigned i = 0; i < LINES_A_WINDOW && ends != 0; i++) {
            line_fields fields;
            if (!read_line(at, operations, operation_first, &fields)) {
                going = false;
                break;
            }
            batch->address[count] = fields.address;
            batch->kind[count++] = fields.kind ^ KNOWN;
            at = window + _tzcnt_u64(ends) + 1;
            ends = _blsr_u64(ends);
            if (at[-1] == '\r' && at[0] == '\n') {
                at++;
                ends = _blsr_u64(ends);
            }
        }
    }
    batch->count = count;
    return at;
}

/* The layout of a model line. Its marks are all its characters but the operation and the digits. */
typedef struct {
    /* By a line's length: a shuffle that puts its digits, last first, in bytes 0 to 7, and its
     * marks in 8 to 15. For a length that no such line has it gives zeros, which are no marks. */
    _Alignas(VECTOR) uint8_t shuffles[WINDOW + 2][VECTOR];
    uint8_t marks[VECTOR - NARROW_DIGITS]; /* XORed with '0' */
    ptrdiff_t operation_from_end;
} pattern;

static bool learn_pattern(const char *line, const line_fields *fields, pattern *learnt) {
    const char *last = line + _tzcnt_u64(find(line, '\n', '\r'));
    last += last[0] == '\r';
    const size_t before = (size_t)(fields->digits - line);
    const size_t after = (size_t)(last + 1 - fields->digits_end);
    if (*last != '\n' || before + after > sizeof learnt->marks ||
        fields->digits_end - fields->digits > NARROW_DIGITS) {
        return false;
    }
    memset(learnt->shuffles, ZERO_FILL, sizeof learnt->shuffles);
    memset(learnt->marks, 0, sizeof learnt->marks);
    learnt->operation_from_end = fields->operation - (last + 1);
    for (size_t digits = 1; digits <= NARROW_DIGITS; digits++) {
        uint8_t *shuffle = learnt->shuffles[before + digits + after];
        for (size_t i = 0; i < digits; i++) {
            shuffle[i] = (uint8_t)(before + digits - 1 - i);
        }
        for (size_t i = 0; i < before + after; i++) {
            const char *mark = i < before ? line + i : fields->digits_end + (i - before);
            if (mark != fields->operation) {
                shuffle[NARROW_DIGITS + i] = (uint8_t)(i < before ? i : i + digits);
                learnt->marks[i] = (uint8_t)(*mark ^ '0');
            }
        }
    }
    return true;
}

/* Two lines, one in each half, each sorted into its digits and its marks. */
CW_INLINE __m256i sort_lines(const char *window, const size_t *starts, const pattern *learnt) {
    const __m256i text = _mm256_set_m128i(load(window + starts[2]), load(window + starts[0]));
    const __m256i shuffle = _mm256_set_m128i(load(learnt->shuffles[starts[3] - starts[2]]),
                                             load(learnt->shuffles[starts[1] - starts[0]]));
    return _mm256_shuffle_epi8(_mm256_xor_si256(text, _mm256_set1_epi8('0')), shuffle);
}

CW_INLINE const char *scan_in_groups(const char *at, const char *end, const uint8_t *operations,
                                     bool operation_first, const pattern *learnt, cw_batch *batch) {
    int64_t mark_bytes;
    memcpy(&mark_bytes, learnt->marks, sizeof mark_bytes);
    const __m256i marks = _mm256_set1_epi64x(mark_bytes);
    const __m256i pack = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 2, 4, 6, -1, -1, -1, -1, 8, 10, 12, 14, -1, -1, -1, -1));
    const ptrdiff_t from_end = learnt->operation_from_end;
    size_t count = batch->count;
    for (; end - at > WINDOW && count + GROUP <= CW_BATCH_CAPACITY; count += GROUP) {
        uint64_t ends = find(at, '\n', '\n');
        size_t starts[GROUP + 1] = {0};
        uint32_t kinds = 0;
#pragma GCC unroll 4
        for (unsigned i = 0; i < GROUP; i++) {
            starts[i + 1] = _tzcnt_u64(ends) + 1;
            ends = _blsr_u64(ends);
            const char *operation =
                operation_first ? at + starts[i] : at + starts[i + 1] + from_end;
            kinds |= (uint32_t)operations[(uint8_t)*operation] << 8 * i;
        }
        kinds ^= KNOWN * 0x01010101U;
        const __m256i even = sort_lines(at, starts, learnt);
        const __m256i odd = sort_lines(at, starts + 1, learnt);
        const __m256i text = _mm256_unpacklo_epi64(even, odd);
        const __m256i values = DIGIT_VALUES(_mm256, si256, text);
        const __m256i faults =
            _mm256_or_si256(_mm256_subs_epu8(values, _mm256_set1_epi8(15)),
                            _mm256_xor_si256(_mm256_unpackhi_epi64(even, odd), marks));
        if (!_mm256_testz_si256(faults, faults) || (kinds & KNOWN * 0x01010101U)) {
            break;
        }
        const __m256i pairs = _mm256_maddubs_epi16(values, _mm256_set1_epi16(0x1001));
        _mm256_storeu_si256((__m256i *)(batch->address + count), _mm256_shuffle_epi8(pairs, pack));
        memcpy(batch->kind + count, &kinds, sizeof kinds);
        at += starts[GROUP];
    }
    batch->count = count;
    return at;
}

CW_INLINE const char *scan(const char *at, const char *end, const uint8_t *operations,
                           bool operation_first, cw_batch *batch) {
    line_fields first;
    if (end - at <= WINDOW || !read_line(at, operations, operation_first, &first)) {
        return at;
    }
    pattern learnt;
    if (learn_pattern(at, &first, &learnt)) {
        at = scan_in_groups(at, end, operations, operation_first, &learnt, batch);
    }
    return scan_singly(at, end, operations, operation_first, batch);
}

const char *cw_scan_din(const char *at, const char *end, cw_batch *batch) {
    return scan(at, end, din_labels, true, batch);
}

const char *cw_scan_rw(const char *at, const char *end, cw_batch *batch) {
    return rw_letters[(uint8_t)*at] ? scan(at, end, rw_letters, true, batch)
                                    : scan(at, end, rw_letters, false, batch);
}
