/* The tables and the rare cases behind the field readers. */
#include "trace/text/syntax.h"

const uint8_t cw_digit_ranks[256] = {
    ['0'] = 1,  ['1'] = 2,  ['2'] = 3,  ['3'] = 4,  ['4'] = 5,  ['5'] = 6,  ['6'] = 7,  ['7'] = 8,
    ['8'] = 9,  ['9'] = 10, ['a'] = 11, ['b'] = 12, ['c'] = 13, ['d'] = 14, ['e'] = 15, ['f'] = 16,
    ['A'] = 11, ['B'] = 12, ['C'] = 13, ['D'] = 14, ['E'] = 15, ['F'] = 16};

bool cw_digits_fit(const char *first, const char *end, unsigned radix) {
    uint64_t sum = 0;
    for (const char *at = first; at < end; at++) {
        if (sum > (UINT64_MAX - cw_digit_value(*at)) / radix) {
            return false;
        }
        sum = sum * radix + cw_digit_value(*at);
    }
    return true;
}

/* None of these is also a hex number, so an operation and an address may come in either order. */
static const struct {
    const char *word;
    cw_kind kind;
} operations[] = {
    {"r", CW_READ},        {"w", CW_WRITE},     {"l", CW_READ},        {"s", CW_WRITE},
    {"i", CW_FETCH},       {"read", CW_READ},   {"write", CW_WRITE},   {"ld", CW_READ},
    {"st", CW_WRITE},      {"load", CW_READ},   {"store", CW_WRITE},   {"rd", CW_READ},
    {"wr", CW_WRITE},      {"fetch", CW_FETCH}, {"ifetch", CW_FETCH},  {"if", CW_FETCH},
    {"inst", CW_FETCH},    {"instr", CW_FETCH}, {"p_mem_rd", CW_READ}, {"p_mem_wr", CW_WRITE},
    {"p_fetch", CW_FETCH},
};

bool cw_operation_kind(const char *word, size_t length, cw_kind *kind) {
    for (size_t i = 0; i < CW_COUNT_OF(operations); i++) {
        const char *known = operations[i].word;
        size_t same = 0;
        while (same < length && known[same] != '\0' && known[same] == cw_lower(word[same])) {
            same++;
        }
        if (same == length && known[same] == '\0') {
            *kind = operations[i].kind;
            return true;
        }
    }
    return false;
}

bool cw_is_valgrind_line(const char *at) {
    const char mark = at[0];
    if ((mark != '=' && mark != '-' && mark != '*') || at[1] != mark || !cw_is_digit(at[2])) {
        return false;
    }
    at += 2;
    while (cw_is_digit(*at) || *at == ':' || *at == '.' || *at == ' ') { /* --time-stamp=yes */
        at++;
    }
    return at[0] == mark && at[1] == mark;
}
