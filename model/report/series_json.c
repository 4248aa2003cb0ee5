/* shapes.c checks the same members when they are read. */
#include "report/series_json.h"

#include "base/series.h"
#include "report/json_text.h"

#include <inttypes.h>

static json_t *count_as_json(uint64_t count) {
    return json_integer((json_int_t)count);
}

/* As text: most readers of JSON keep only 53 bits of a number. */
static json_t *address_as_json(uint64_t address) {
    return json_sprintf("%" PRIx64, address);
}

static json_t *list_of(json_t *(*convert)(uint64_t), const uint64_t values[], size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        if (json_array_append_new(list, convert(values[i])) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static json_t *counts(const uint64_t values[], size_t count) {
    return list_of(count_as_json, values, count);
}

json_t *cw_series_as_json(const cw_result *row) {
    const cw_miss_series *series = row->series;
    if (!series) {
        json_t *saved = json_object_get(row->saved, "series");
        return saved ? json_incref(saved) : json_null();
    }
    /* clang-format off */
    return json_pack("{so so so so so so so so so so so}",
        "step", count_as_json(series->step),
        "misses", counts(series->misses, series->steps),
        "psel_bits", series->psel_bits ? count_as_json(series->psel_bits) : json_null(),
        "psel", counts(series->psel, series->psel_bits ? series->steps : 0),
        "set_group", count_as_json(series->set_group),
        "set_misses", counts(series->set_misses, series->set_groups),
        "set_peaks", counts(series->set_peaks, series->set_groups),
        "line_sampling", count_as_json(series->line_sampling),
        "line_histogram", counts(series->line_histogram, series->line_buckets),
        "line_addresses", list_of(address_as_json, series->line_addresses, series->listed_lines),
        "line_misses", counts(series->line_misses, series->listed_lines));
    /* clang-format on */
}

json_t *cw_stream_as_json(const cw_result *row) {
    const cw_stream_series *stream = row->stream;
    /* clang-format off */
    return json_pack("{so ss so sb so so so so}",
        "trace", cw_json_text(row->trace),
        "settings", row->settings,
        "line", count_as_json(row->cache.line),
        "above_levels", stream->above_levels,
        "step", count_as_json(stream->step),
        "addresses", list_of(address_as_json, stream->addresses, stream->steps),
        "first_uses", count_as_json(stream->first_uses),
        "reuse", counts(stream->reuse, stream->reuse_buckets));
    /* clang-format on */
}
