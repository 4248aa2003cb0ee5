/* Keys and names of rows. */
#include "report/row.h"

#include "base/quantity.h"
#include "report/json_text.h"

#include <inttypes.h>

json_t *cw_row_key(const cw_result *row, const char *settings) {
    const cw_level_result *cache = &row->cache;
    return json_sprintf("%" PRIu64 " %" PRIu64 " %" PRIu64 " %s\n%s\n%s", cache->size, cache->ways,
                        cache->line, cache->policy, settings, row->trace);
}

bool cw_same_trace_and_settings(const cw_result *a, const cw_result *b) {
    return strcmp(a->trace, b->trace) == 0 && strcmp(a->settings, b->settings) == 0;
}

cw_cache_name cw_name_cache(const cw_level_result *cache) {
    cw_cache_name name;
    const char *plural = cache->ways == 1 ? "" : "s";
    if (cache->sets == 1) {
        snprintf(name.text, sizeof name.text, "%" PRIu64 " frame%s of %s%s", cache->ways, plural,
                 cw_format_size(cache->line).text, cache->line < 1024 ? " bytes" : "");
    } else {
        snprintf(name.text, sizeof name.text, "%.20s, %" PRIu64 " way%s, %" PRIu64 "-byte lines",
                 cw_format_size(cache->size).text, cache->ways, plural, cache->line);
    }
    return name;
}

void cw_put_name(FILE *out, const char *name) {
    for (; *name; name++) {
        fputc((unsigned char)*name < ' ' ? '?' : *name, out);
    }
}

json_t *cw_value_as_json(cw_field_type type, cw_value value) {
    if (value.is_null) {
        return json_null();
    }
    if (type == CW_FIELD_COUNT) {
        return json_integer((json_int_t)value.count);
    }
    return type == CW_FIELD_RATE ? json_real(value.rate) : cw_json_text(value.text);
}
