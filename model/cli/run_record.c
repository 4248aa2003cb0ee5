/* The record is made from the table of options, and holds no time or host: the same run gives the
 * same bytes, however its options were ordered and wherever its results went. */
#include "cli/run_record.h"

#include "base/quantity.h"
#include "report/json_text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

/* A checksum reads the trace again, which only a run for charts can afford for a large one. */
enum { QUICK_CHECKSUM_BYTES = 16 << 20 };

static bool is_among(const char *name, const char *const names[]) {
    while (*names && strcmp(name, *names) != 0) {
        names++;
    }
    return *names != NULL;
}

static bool bears_on_results(const char *option) {
    static const char *const others[] = {"output", "output-file", "wave", "jobs", "shard", NULL};
    return !is_among(option, others);
}

/* An option is a setting unless it picks the rows, only adds fields to them, or cannot change a
 * count. So a new option keeps rows apart until it is listed here. */
static bool is_setting(const char *option) {
    static const char *const others[] = {"size",   "ways",     "line",   "frames",
                                         "policy", "classify", "series", "cycles",
                                         "format", "rtl",      NULL};
    return bears_on_results(option) && !is_among(option, others);
}

static json_t *command_words(const cw_args *args) {
    json_t *words = json_pack("[ss]", "clockway", args->command->name);
    int failures = 0;
    for (size_t i = 0; i < args->option_count; i++) {
        const cw_option *option = args->options[i];
        if (args->values[i] && bears_on_results(option->name)) {
            failures |= json_array_append_new(words, json_sprintf("--%s", option->name));
            failures |=
                option->value ? json_array_append_new(words, cw_json_text(args->values[i])) : 0;
        }
    }
    bool options_ended = false;
    for (char *const *trace = args->operands; *trace; trace++) {
        if (!options_ended && (*trace)[0] == '-' && (*trace)[1]) {
            failures |= json_array_append_new(words, json_string("--"));
            options_ended = true;
        }
        failures |= json_array_append_new(words, cw_json_text(*trace));
    }
    return cw_json_whole_or_null(words, failures);
}

/* 1024 and 1k are one setting. */
static void put_setting(FILE *out, const cw_option *option, const char *value) {
    uint64_t number = 0;
    fprintf(out, "%s--%s", ftell(out) > 0 ? " " : "", option->name);
    if (option->value) {
        const bool is_number = cw_parse_quantity(value, 0, UINT64_MAX, &number, NULL) == CW_OK;
        const cw_short_text digits = cw_format_size(number);
        fprintf(out, " %s", is_number ? digits.text : value);
    }
}

static json_t *settings_text(const cw_args *args) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    for (size_t i = 0; out && i < args->option_count; i++) {
        if (args->values[i] && is_setting(args->options[i]->name)) {
            put_setting(out, args->options[i], args->values[i]);
        }
    }
    json_t *settings = out && fclose(out) == 0 ? cw_json_text(text) : NULL;
    free(text);
    return settings;
}

/* Of the file as it is stored. Null if it can no longer be read. */
static json_t *checksum_of(const char *path) {
    FILE *in = fopen(path, "rb");
    if (!in) {
        return json_null();
    }
    uint8_t block[64 << 10];
    uLong crc = 0;
    for (size_t got = 0; (got = fread(block, 1, sizeof block, in)) > 0;) {
        crc = crc32_z(crc, block, got);
    }
    const bool failed = ferror(in);
    fclose(in);
    return failed ? json_null() : json_sprintf("%08lx", crc);
}

static json_t *record_trace(const char *path, off_t checksum_limit) {
    struct stat facts = {0};
    const bool is_file =
        strcmp(path, "-") != 0 && stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
    return json_pack("{so so so}", "trace", cw_json_text(path), "bytes",
                     is_file ? json_integer(facts.st_size) : json_null(), "crc32",
                     is_file && facts.st_size <= checksum_limit ? checksum_of(path) : json_null());
}

/* A part of a sweep has rows for few of its traces, and does not read the others through. */
static bool has_series(const cw_results *results, const char *trace) {
    for (size_t i = 0; i < results->count; i++) {
        if (results->rows[i].trace == trace) {
            return results->rows[i].series != NULL;
        }
    }
    return false;
}

json_t *cw_record_run(const cw_args *args, cw_form form, const cw_results *results) {
    const bool is_saved = form == CW_AS_JSON || form == CW_AS_HTML;
    json_t *traces = json_array();
    for (char *const *path = args->operands; is_saved && *path; path++) {
        const off_t checksum_limit = has_series(results, *path) ? INT64_MAX : QUICK_CHECKSUM_BYTES;
        if (json_array_append_new(traces, record_trace(*path, checksum_limit)) != 0) {
            json_decref(traces);
            return NULL;
        }
    }
    return json_pack("{ss so so so}", "version", cw_version(), "command", command_words(args),
                     "settings", settings_text(args), "traces", traces);
}
