/* Results as JSON, one row to a line, so that a large sweep is never in memory twice. */
#include "report/json_text.h"
#include "report/report.h"

static json_t *value_as_json(cw_field_type type, cw_value value) {
    if (value.is_null) {
        return json_null();
    }
    if (type == CW_FIELD_COUNT) {
        return json_integer((json_int_t)value.count);
    }
    return type == CW_FIELD_RATE ? json_real(value.rate) : cw_json_text(value.text);
}

/* A level above has a name, and none of the fields that belong to the whole row. */
static json_t *level_as_json(const cw_result *row, const cw_level_result *level) {
    json_t *object = level->name ? json_pack("{ss}", "name", level->name) : json_object();
    for (const cw_field *field = cw_fields; field->name; field++) {
        if ((field->of_level || !level->name) &&
            json_object_set_new(object, field->name,
                                value_as_json(field->type, cw_field_value(field, row, level)))) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

static json_t *row_as_json(const cw_result *row) {
    json_t *object = level_as_json(row, &row->cache);
    json_t *upper = json_array();
    int failures = 0;
    for (size_t i = 0; i < row->upper_count; i++) {
        failures |= json_array_append_new(upper, level_as_json(row, &row->upper[i]));
    }
    if (json_object_set_new(object, "upper", upper) != 0 || failures) {
        json_decref(object);
        return NULL;
    }
    return object;
}

cw_status cw_write_json(FILE *out, const cw_results *results, cw_error *error) {
    fprintf(out, "{\"schema\": %d, \"results\": [", CW_RESULT_SCHEMA);
    for (size_t i = 0; i < results->count; i++) {
        json_t *row = row_as_json(&results->rows[i]);
        if (!row) {
            return cw_out_of_memory(error);
        }
        fputs(i ? ",\n" : "\n", out);
        json_dumpf(row, out, JSON_REAL_PRECISION(CW_RATE_DIGITS));
        json_decref(row);
    }
    fputs("\n]}\n", out);
    return CW_OK;
}
