/* Ranks each value by its first appearance, and sorts by the ranks. */
#include "report/order.h"

#include "base/quantity.h"

#include <jansson.h>
#include <stdlib.h>

enum { AXES = 6 };

typedef struct {
    json_int_t ranks[AXES];
    cw_result row;
} ranked_row;

/* Negative when out of memory. */
static json_int_t rank_of(json_t *ranks, const char *value) {
    const json_t *known = json_object_get(ranks, value);
    const json_int_t rank = known ? json_integer_value(known) : (json_int_t)json_object_size(ranks);
    return known || json_object_set_new(ranks, value, json_integer(rank)) == 0 ? rank : -1;
}

static bool rank_row(json_t *const ranks[AXES], ranked_row *ranked) {
    const cw_result *row = &ranked->row;
    const cw_short_text size = cw_format_size(row->cache.size);
    const cw_short_text ways = cw_format_size(row->cache.ways);
    const cw_short_text line = cw_format_size(row->cache.line);
    const char *const values[AXES] = {row->trace, row->settings, size.text,
                                      ways.text,  line.text,     row->cache.policy};
    bool ranked_all = true;
    for (size_t axis = 0; axis < AXES; axis++) {
        ranked->ranks[axis] = rank_of(ranks[axis], values[axis]);
        ranked_all &= ranked->ranks[axis] >= 0;
    }
    return ranked_all;
}

static int compare_ranks(const void *first, const void *second) {
    const ranked_row *a = first, *b = second;
    for (size_t axis = 0; axis < AXES; axis++) {
        if (a->ranks[axis] != b->ranks[axis]) {
            return a->ranks[axis] < b->ranks[axis] ? -1 : 1;
        }
    }
    return 0;
}

cw_status cw_order_rows(cw_results *results, cw_error *error) {
    ranked_row *ranked = calloc(results->count + 1, sizeof *ranked);
    json_t *ranks[AXES];
    for (size_t axis = 0; axis < AXES; axis++) {
        ranks[axis] = json_object();
    }
    bool ok = ranked != NULL;
    for (size_t i = 0; ok && i < results->count; i++) {
        ranked[i].row = results->rows[i];
        ok = rank_row(ranks, &ranked[i]);
    }
    if (ok) {
        qsort(ranked, results->count, sizeof *ranked, compare_ranks);
        for (size_t i = 0; i < results->count; i++) {
            results->rows[i] = ranked[i].row;
        }
    }
    for (size_t axis = 0; axis < AXES; axis++) {
        json_decref(ranks[axis]);
    }
    free(ranked);
    return ok ? CW_OK : cw_out_of_memory(error);
}
