/* One table of parameters drives the parsing of every pattern. */
#include "trace/gen/pattern.h"

#include "base/quantity.h"
#include "base/suggest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAX_LINES (UINT64_C(1) << 40)
#define ONLY(pattern) (1U << (pattern))
#define ALL (ONLY(CW_PATTERNS) - 1)

static const char *const pattern_names[CW_PATTERNS] = {"uniform", "hot-cold", "temporal", "zipf",
                                                       "loop",    "scan",     "stride"};

typedef enum { WHOLE, PERCENT, DECIMAL, PART_OF_LINES } value_type;

typedef struct {
    const char *name;
    unsigned patterns;
    value_type type;
    size_t offset;
    uint64_t min, max;
    const char *preset; /* NULL keeps what the phase has */
} parameter;

/* In the order in which they are settled: `hot` needs `lines`. */
static const parameter parameters[] = {
    {"lines", ALL & ~ONLY(CW_SCAN), WHOLE, offsetof(cw_phase, lines), 1, MAX_LINES, "64K"},
    {"hot", ONLY(CW_HOT_COLD), PART_OF_LINES, offsetof(cw_phase, hot), 0, MAX_LINES, "20%"},
    {"share", ONLY(CW_HOT_COLD), PERCENT, offsetof(cw_phase, share), 0, 0, "80"},
    {"reuse", ONLY(CW_TEMPORAL), PERCENT, offsetof(cw_phase, reuse), 0, 0, "80"},
    {"window", ONLY(CW_TEMPORAL), WHOLE, offsetof(cw_phase, window), 1, 1 << 24, "1K"},
    {"alpha", ONLY(CW_ZIPF), DECIMAL, offsetof(cw_phase, alpha), 0, 8, "1"},
    {"step", ONLY(CW_STRIDE), WHOLE, offsetof(cw_phase, step), 1, UINT64_MAX, "4K"},
    {"count", ALL, WHOLE, offsetof(cw_phase, count), 1, INT64_MAX, NULL},
    {"writes", ALL, PERCENT, offsetof(cw_phase, writes), 0, 0, NULL},
    {"first", ALL, WHOLE, offsetof(cw_phase, first), 0, CW_FRESH_LINES - 1, NULL},
};

enum { PARAMETERS = CW_COUNT_OF(parameters) };

/* Not strtod, which heeds the locale and rounds. Digits past the sixth place must be zeros. */
static bool read_millionths(const char *text, const char *suffix, uint64_t max, uint64_t *value) {
    uint64_t place = CW_MILLION;
    size_t digits = 0;
    for (*value = 0; *text >= '0' && *text <= '9' && *value <= max * CW_MILLION; digits++) {
        *value = 10 * *value + (uint64_t)(*text++ - '0') * CW_MILLION;
    }
    if (*text == '.') {
        for (text++; *text == '0' || (*text > '0' && *text <= '9' && place > 1); digits++) {
            place /= 10;
            *value += (uint64_t)(*text++ - '0') * place;
        }
    }
    return digits > 0 && (!*text || strcmp(text, suffix) == 0) && *value <= max * CW_MILLION;
}

cw_status cw_parse_percent(const char *text, uint64_t *share, cw_error *error) {
    uint64_t millionths = 0;
    if (!read_millionths(text, "%", 100, &millionths) || millionths % 100 != 0) {
        return cw_fail(error, CW_BAD_CALL,
                       "'%.80s' is not a percentage from 0 to 100, with up to 4 decimals", text);
    }
    *share = millionths / 100;
    return CW_OK;
}

static cw_status parse_value(const parameter *which, const char *text, cw_phase *phase,
                             cw_error *error) {
    uint64_t *value = (uint64_t *)((char *)phase + which->offset);
    if (which->type == PERCENT) {
        return cw_parse_percent(text, value, error);
    }
    if (which->type == DECIMAL) {
        return read_millionths(text, "", which->max, value)
                   ? CW_OK
                   : cw_fail(error, CW_BAD_CALL,
                             "'%.80s' is not a number from 0 to %" PRIu64 ", with up to 6 decimals",
                             text, which->max);
    }
    if (which->type == PART_OF_LINES && strchr(text, '%')) {
        CW_TRY(cw_parse_percent(text, value, error));
        *value = (*value * phase->lines + CW_MILLION / 2) / CW_MILLION;
        return CW_OK;
    }
    return cw_parse_quantity(text, which->min, which->max, value, error);
}

/* `setting` is KEY=VALUE. */
static cw_status note_setting(cw_pattern pattern, char *setting, const char *values[PARAMETERS],
                              cw_error *error) {
    const char *names[PARAMETERS];
    size_t indexes[PARAMETERS], count = 0, chosen = 0;
    for (size_t i = 0; i < PARAMETERS; i++) {
        if (parameters[i].patterns & ONLY(pattern)) {
            names[count] = parameters[i].name;
            indexes[count++] = i;
        }
    }
    const char *key = strsep(&setting, "=");
    CW_TRY(cw_choose("parameter", key, names, count, &chosen, error));
    if (!setting) {
        return cw_fail(error, CW_BAD_CALL, "%s needs a value, as in %s=...", key, key);
    }
    if (values[indexes[chosen]]) {
        return cw_fail(error, CW_BAD_CALL, "%s is given twice", key);
    }
    values[indexes[chosen]] = setting;
    return CW_OK;
}

static cw_status parse_settings(char *settings, cw_phase *phase, cw_error *error) {
    const char *values[PARAMETERS] = {0};
    while (settings) {
        CW_TRY(note_setting(phase->pattern, strsep(&settings, ":"), values, error));
    }
    for (size_t i = 0; i < PARAMETERS; i++) {
        const char *text = values[i] ? values[i] : parameters[i].preset;
        if (text && parse_value(&parameters[i], text, phase, error) != CW_OK) {
            cw_error_locate(error, "%s", parameters[i].name);
            return CW_BAD_CALL;
        }
    }
    if (phase->pattern == CW_HOT_COLD && (phase->hot == 0 || phase->hot >= phase->lines)) {
        return cw_fail(error, CW_BAD_CALL,
                       "hot is %" PRIu64 " of the %" PRIu64
                       " lines, but some must be hot and some cold",
                       phase->hot, phase->lines);
    }
    return CW_OK;
}

cw_status cw_phase_parse(const char *text, cw_phase *phase, cw_error *error) {
    char *copy = strdup(text), *settings = copy;
    if (!copy) {
        return cw_out_of_memory(error);
    }
    size_t index = 0;
    cw_status status =
        cw_choose("pattern", strsep(&settings, ":"), pattern_names, CW_PATTERNS, &index, error);
    if (status == CW_OK) {
        phase->pattern = (cw_pattern)index;
        phase->first = phase->pattern == CW_SCAN ? CW_FRESH_LINES : 0;
        status = parse_settings(settings, phase, error);
        if (status != CW_OK) {
            cw_error_locate(error, "%s", pattern_names[index]);
        }
    }
    free(copy);
    return status;
}
