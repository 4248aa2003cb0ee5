/* Reads the table of costs from its JSON. */
#include "report/cost.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static cw_status read_count(const json_t *object, const char *key, uint64_t *count,
                            cw_error *error) {
    const json_t *value = json_object_get(object, key);
    if (!json_is_integer(value) || json_integer_value(value) < 0) {
        return cw_fail(error, CW_FAILED, "'%s' must be a whole number", key);
    }
    *count = (uint64_t)json_integer_value(value);
    return CW_OK;
}

static cw_status read_text(const json_t *object, const char *key, char text[CW_COST_TEXT_BYTES],
                           cw_error *error) {
    const char *value = json_string_value(json_object_get(object, key));
    if (!value) {
        return cw_fail(error, CW_FAILED, "'%s' must be a string", key);
    }
    snprintf(text, CW_COST_TEXT_BYTES, "%s", value);
    return CW_OK;
}

static cw_status read_area(const json_t *row, const char *key, cw_area *area, cw_error *error) {
    const json_t *object = json_object_get(row, key);
    if (read_count(object, "luts", &area->luts, error) != CW_OK ||
        read_count(object, "flip_flops", &area->flip_flops, error) != CW_OK ||
        read_count(object, "block_rams", &area->block_rams, error) != CW_OK) {
        cw_error_locate(error, "%s", key);
        return CW_FAILED;
    }
    return CW_OK;
}

static cw_status read_row(const json_t *row, cw_cost *cost, cw_error *error) {
    char design[CW_COST_TEXT_BYTES];
    CW_TRY(read_text(row, "policy", cost->policy, error));
    CW_TRY(read_text(row, "design", design, error));
    cost->is_hls = strcmp(design, "hls") == 0;
    if (!cost->is_hls && strcmp(design, "rtl") != 0) {
        return cw_fail(error, CW_FAILED, "'design' must be rtl or hls");
    }
    CW_TRY(read_area(row, "xc7", &cost->area[CW_FAMILY_XC7], error));
    CW_TRY(read_area(row, "ecp5", &cost->area[CW_FAMILY_ECP5], error));
    cost->fmax_mhz = json_number_value(json_object_get(row, "fmax_mhz"));
    const json_t *runs = json_object_get(row, "runs");
    cost->seeds = json_array_size(runs);
    cost->slowest_mhz = cost->fastest_mhz = cost->fmax_mhz;
    for (size_t i = 0; i < cost->seeds; i++) {
        const double mhz = json_number_value(json_object_get(json_array_get(runs, i), "fmax_mhz"));
        cost->slowest_mhz = fmin(cost->slowest_mhz, mhz);
        cost->fastest_mhz = fmax(cost->fastest_mhz, mhz);
    }
    if (cost->fmax_mhz <= 0 || cost->seeds == 0) {
        return cw_fail(error, CW_FAILED, "'fmax_mhz' must be above 0, and come with its 'runs'");
    }
    if (cost->is_hls) {
        return read_count(row, "hit_clocks", &cost->hit_clocks, error);
    }
    cw_area alone = {0};
    CW_TRY(read_area(row, "ecp5_policy_alone", &alone, error));
    cost->policy_luts = alone.luts;
    return CW_OK;
}

static cw_status read_method(cw_cost_table *table, cw_error *error) {
    const json_t *configuration = json_object_get(table->document, "configuration");
    const json_t *tools = json_object_get(table->document, "tools");
    CW_TRY(read_count(configuration, "size", &table->size, error));
    CW_TRY(read_count(configuration, "ways", &table->ways, error));
    CW_TRY(read_count(configuration, "line", &table->line, error));
    CW_TRY(read_count(configuration, "addr_bits", &table->address_bits, error));
    CW_TRY(read_text(table->document, "device", table->device, error));
    CW_TRY(read_text(tools, "yosys", table->yosys, error));
    return read_text(tools, "nextpnr", table->nextpnr, error);
}

static cw_status read_document(cw_cost_table *table, cw_error *error) {
    const json_t *rows = json_object_get(table->document, "rows");
    if (json_integer_value(json_object_get(table->document, "schema")) != CW_COST_SCHEMA ||
        !json_is_array(rows)) {
        return cw_fail(error, CW_FAILED, "not a table of costs with schema %d", CW_COST_SCHEMA);
    }
    CW_TRY(read_method(table, error));
    table->count = json_array_size(rows);
    table->rows = calloc(table->count + 1, sizeof *table->rows);
    if (!table->rows) {
        return cw_out_of_memory(error);
    }
    for (size_t i = 0; i < table->count; i++) {
        if (read_row(json_array_get(rows, i), &table->rows[i], error) != CW_OK) {
            cw_error_locate(error, "row %zu", i + 1);
            return CW_FAILED;
        }
    }
    return CW_OK;
}

cw_status cw_cost_table_read(const char *path, cw_cost_table *table, cw_error *error) {
    *table = (cw_cost_table){0};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return cw_fail(error, CW_FAILED, "%s: %s", path, strerror(errno));
    }
    json_error_t syntax;
    table->document = json_loadf(file, JSON_REJECT_DUPLICATES, &syntax);
    fclose(file);
    if (!table->document) {
        return cw_fail(error, CW_FAILED, "%s: line %d: %s", path, syntax.line, syntax.text);
    }
    const cw_status status = read_document(table, error);
    if (status != CW_OK) {
        cw_error_locate(error, "%s", path);
        cw_cost_table_free(table);
    }
    return status;
}

void cw_cost_table_free(cw_cost_table *table) {
    free(table->rows);
    json_decref(table->document);
    *table = (cw_cost_table){0};
}

const cw_cost *cw_cost_find(const cw_cost_table *table, const char *policy, bool is_hls) {
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].is_hls == is_hls && strcmp(table->rows[i].policy, policy) == 0) {
            return &table->rows[i];
        }
    }
    return NULL;
}
