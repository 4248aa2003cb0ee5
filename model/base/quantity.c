/* Parses and prints sizes and counts. */
#include "base/quantity.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char unit_letters[] = "KMGT";

static bool parse_unit(const char *text, uint64_t *scale) {
    *scale = 1;
    const char *letter = *text ? strchr(unit_letters, toupper((unsigned char)*text)) : NULL;
    if (letter) {
        *scale <<= 10 * (letter - unit_letters + 1);
        text++;
    }
    return *text == '\0' || strcasecmp(text, "B") == 0 || (letter && strcasecmp(text, "iB") == 0);
}

cw_status cw_parse_quantity(const char *text, uint64_t min, uint64_t max, uint64_t *value,
                            cw_error *error) {
    uint64_t number = 0;
    bool overflow = false;
    const char *at = text;
    for (; isdigit((unsigned char)*at) || (*at == '_' && at > text); at++) {
        if (*at != '_') {
            overflow |= __builtin_mul_overflow(number, 10, &number);
            overflow |= __builtin_add_overflow(number, (uint64_t)(*at - '0'), &number);
        }
    }
    uint64_t scale = 1;
    if (at == text || !parse_unit(at + (*at == ' '), &scale)) {
        return cw_fail(error, CW_BAD_CALL, "'%.80s' is not a whole number, such as 8, 1M or 1536K",
                       text);
    }
    overflow |= __builtin_mul_overflow(number, scale, &number);
    if (overflow || number > max) {
        return cw_fail(error, CW_BAD_CALL, "%.80s is past the limit of %" PRIu64, text, max);
    }
    if (number < min) {
        return cw_fail(error, CW_BAD_CALL, "%.80s is too small; the least is %" PRIu64, text, min);
    }
    *value = number;
    return CW_OK;
}

cw_short_text cw_format_size(uint64_t bytes) {
    int unit = 0;
    for (; bytes != 0 && bytes % 1024 == 0 && unit_letters[unit]; unit++) {
        bytes /= 1024;
    }
    cw_short_text out;
    snprintf(out.text, sizeof out.text, "%" PRIu64 "%.*s", bytes, unit > 0,
             unit_letters + (unit > 0 ? unit - 1 : 0));
    return out;
}

cw_short_text cw_format_count(uint64_t count) {
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    cw_short_text out = {{0}};
    for (int i = 0, used = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) {
            out.text[used++] = ',';
        }
        out.text[used++] = digits[i];
    }
    return out;
}
