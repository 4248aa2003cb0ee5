/* The names of the result fields. Scripts depend on them: none is ever renamed or removed. */
#include "base/result.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROW(name, type) #name, CW_FIELD_##type, false, offsetof(cw_result, name)
#define LEVEL(name, type) #name, CW_FIELD_##type, true, offsetof(cw_level_result, name)

const cw_field cw_fields[] = {
    {ROW(trace, TEXT)},
    {LEVEL(policy, INLINE_TEXT)},
    {LEVEL(size, COUNT)},
    {LEVEL(ways, COUNT)},
    {LEVEL(line, COUNT)},
    {LEVEL(sets, COUNT)},
    {LEVEL(accesses, COUNT)},
    {LEVEL(hits, COUNT)},
    {LEVEL(misses, COUNT)},
    {LEVEL(miss_rate, RATE)},
    {LEVEL(reads, COUNT)},
    {LEVEL(read_misses, COUNT)},
    {LEVEL(writes, COUNT)},
    {LEVEL(write_misses, COUNT)},
    {LEVEL(fetches, COUNT)},
    {LEVEL(fetch_misses, COUNT)},
    {LEVEL(writebacks_in, COUNT)},
    {LEVEL(writeback_in_misses, COUNT)},
    {LEVEL(evictions, COUNT)},
    {LEVEL(writebacks, COUNT)},
    {LEVEL(dirty_at_end, COUNT)},
    {LEVEL(instructions, COUNT)},
    {LEVEL(mpki, RATE)},
    {LEVEL(policy_bits, COUNT)},
    {LEVEL(psel, COUNT)},
    {ROW(compulsory, COUNT)},
    {ROW(capacity, COUNT)},
    {ROW(conflict, COUNT)},
    {ROW(cycles, COUNT)},
    {ROW(mean_latency, RATE)},
    {ROW(bytes_from_memory, COUNT)},
    {ROW(bytes_to_memory, COUNT)},
    {ROW(pool_hits, COUNT)},
    {ROW(write_waits, COUNT)},
    {ROW(format, TEXT)},
    {ROW(merged_misses, COUNT)},
    {NULL, CW_FIELD_TEXT, false, 0},
};

const cw_field *cw_field_named(const char *name) {
    for (const cw_field *field = cw_fields; field->name; field++) {
        if (strcmp(field->name, name) == 0) {
            return field;
        }
    }
    return NULL;
}

cw_value cw_field_value(const cw_field *field, const cw_result *row, const cw_level_result *level) {
    const char *at = (field->of_level ? (const char *)level : (const char *)row) + field->offset;
    cw_value value = {0};
    switch (field->type) {
    case CW_FIELD_TEXT:
        memcpy(&value.text, at, sizeof value.text);
        value.is_null = value.text == NULL;
        break;
    case CW_FIELD_INLINE_TEXT:
        value.text = at;
        break;
    case CW_FIELD_COUNT:
        memcpy(&value.count, at, sizeof value.count);
        value.is_null = value.count == CW_NULL;
        break;
    case CW_FIELD_RATE:
        memcpy(&value.rate, at, sizeof value.rate);
        value.is_null = isnan(value.rate);
        break;
    }
    return value;
}

void cw_field_set(const cw_field *field, cw_result *row, cw_level_result *level, cw_value value) {
    char *at = (field->of_level ? (char *)level : (char *)row) + field->offset;
    if (value.is_null) {
        value = (cw_value){.text = NULL, .count = CW_NULL, .rate = NAN};
    }
    switch (field->type) {
    case CW_FIELD_TEXT:
        memcpy(at, &value.text, sizeof value.text);
        break;
    case CW_FIELD_INLINE_TEXT:
        snprintf(at, CW_POLICY_TEXT_BYTES, "%s", value.text ? value.text : "");
        break;
    case CW_FIELD_COUNT:
        memcpy(at, &value.count, sizeof value.count);
        break;
    case CW_FIELD_RATE:
        memcpy(at, &value.rate, sizeof value.rate);
        break;
    }
}

void cw_results_free(cw_results *results) {
    for (size_t i = 0; i < results->count; i++) {
        free(results->rows[i].upper);
        free(results->rows[i].series);
        free(results->rows[i].stream);
    }
    free(results->rows);
    *results = (cw_results){0};
}
