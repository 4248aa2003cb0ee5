/* Pairs the rows of two reports, and judges each pair. */
#include "report/compare.h"

#include "report/row.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const cw_verdict_names[CW_VERDICTS] = {"regressed", "missing", "changed", "added",
                                                   "unchanged"};

/* For each row of either report, its partner in the other, or NULL. */
typedef struct {
    const cw_results *old, *latest;
    const cw_result **of_old, **of_latest;
} pairing;

/* Adds the row to the list under its key. */
static bool file_row(json_t *lists, const json_t *key, size_t index) {
    if (!json_object_get(lists, json_string_value(key))) {
        json_object_set_new(lists, json_string_value(key), json_array());
    }
    json_t *list = json_object_get(lists, json_string_value(key));
    return json_array_append_new(list, json_integer((json_int_t)index)) == 0;
}

/* Pairs rows that have no partner yet; equal keys pair off in order. Counts the new pairs. */
static cw_status pair_rows(const pairing *pairs, bool heeds_settings, size_t *made,
                           cw_error *error) {
    json_t *waiting = json_object();
    bool ok = true;
    for (size_t i = 0; ok && i < pairs->old->count; i++) {
        const cw_result *row = &pairs->old->rows[i];
        json_t *key = cw_row_key(row, heeds_settings ? row->settings : "");
        ok = key && (pairs->of_old[i] || file_row(waiting, key, i));
        json_decref(key);
    }
    *made = 0;
    for (size_t i = 0; ok && i < pairs->latest->count; i++) {
        const cw_result *row = &pairs->latest->rows[i];
        json_t *key = cw_row_key(row, heeds_settings ? row->settings : "");
        json_t *list = json_object_get(waiting, json_string_value(key));
        if (!pairs->of_latest[i] && json_array_size(list) > 0) {
            const json_int_t partner = json_integer_value(json_array_get(list, 0));
            json_array_remove(list, 0);
            pairs->of_old[partner] = row;
            pairs->of_latest[i] = &pairs->old->rows[partner];
            ++*made;
        }
        ok = key != NULL;
        json_decref(key);
    }
    json_decref(waiting);
    return ok ? CW_OK : cw_out_of_memory(error);
}

/* NaN for null, and for no row. */
static double number_in(const cw_field *field, const cw_result *row) {
    if (!row) {
        return NAN;
    }
    const cw_value value = cw_field_value(field, row, &row->cache);
    return value.is_null ? NAN : field->type == CW_FIELD_COUNT ? (double)value.count : value.rate;
}

static bool differs(const cw_field *field, const cw_result *a, const cw_level_result *a_level,
                    const cw_result *b, const cw_level_result *b_level) {
    const cw_value before = cw_field_value(field, a, a_level);
    const cw_value after = cw_field_value(field, b, b_level);
    return !before.is_null && !after.is_null &&
           (before.count != after.count || before.rate != after.rate);
}

static bool upper_levels_differ(const cw_result *a, const cw_result *b) {
    bool differ = a->upper_count != b->upper_count;
    for (size_t i = 0; !differ && i < a->upper_count; i++) {
        for (const cw_field *field = cw_fields; field->name; field++) {
            differ |= field->of_level && differs(field, a, &a->upper[i], b, &b->upper[i]);
        }
    }
    return differ;
}

/* Names, apart by spaces. It has room for all the fields. */
typedef struct {
    char text[2048];
} name_list;

static void add_name(name_list *list, const char *name) {
    const size_t used = strlen(list->text);
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? " " : "", name);
}

/* The numbers that both rows have and that differ. */
static void list_changed_fields(const cw_result *old, const cw_result *latest, name_list *list) {
    for (const cw_field *field = cw_fields; field->name; field++) {
        if (differs(field, old, &old->cache, latest, &latest->cache)) {
            add_name(list, field->name);
        }
    }
    if (upper_levels_differ(old, latest)) {
        add_name(list, "upper");
    }
}

static cw_row_verdict judge(double before, double after, double threshold, bool anything_changed) {
    /* A metric that is no longer measured would otherwise pass for ever. */
    if (!isnan(before) && (isnan(after) || 100 * (after - before) > threshold * before)) {
        return CW_REGRESSED;
    }
    return anything_changed ? CW_CHANGED : CW_UNCHANGED;
}

/* Takes over the reference to `fields`. */
static cw_status add_change(cw_report *changes, const cw_result *row, json_t *fields,
                            cw_error *error) {
    json_t *saved = json_copy(row->saved);
    const int failures = json_object_update_new(saved, fields);
    const size_t upper_bytes = row->upper_count * sizeof *row->upper;
    cw_level_result *upper = upper_bytes ? malloc(upper_bytes) : NULL;
    if (json_array_append_new(changes->source, saved) || failures || (upper_bytes && !upper)) {
        free(upper);
        return cw_out_of_memory(error);
    }
    cw_result *copy = &changes->results.rows[changes->results.count++];
    *copy = *row;
    copy->saved = saved;
    copy->upper = upper ? memcpy(upper, row->upper, upper_bytes) : NULL;
    return CW_OK;
}

/* One of the rows may be NULL. */
static cw_status compare_pair(cw_comparison *comparison, const cw_result *old,
                              const cw_result *latest, cw_error *error) {
    const cw_field *metric = comparison->rules.metric;
    const double before = number_in(metric, old), after = number_in(metric, latest);
    name_list changed = {{0}};
    cw_row_verdict verdict = old ? CW_MISSING : CW_ADDED;
    if (old && latest) {
        list_changed_fields(old, latest, &changed);
        verdict = judge(before, after, comparison->rules.threshold, changed.text[0]);
    }
    comparison->counts[verdict]++;
    if (verdict == CW_UNCHANGED) {
        return CW_OK;
    }
    const double percent = after == before ? 0 : 100 * (after - before) / before;
    json_t *fields =
        json_pack("{ss so so ss}", "verdict", cw_verdict_names[verdict], "baseline",
                  old ? cw_value_as_json(metric->type, cw_field_value(metric, old, &old->cache))
                      : json_null(),
                  "change_percent", isfinite(percent) ? json_real(percent) : json_null(),
                  "changed_fields", changed.text);
    return add_change(&comparison->changes, latest ? latest : old, fields, error);
}

static cw_status check_metric(const cw_results *old, const cw_field *metric, cw_error *error) {
    for (size_t i = 0; i < old->count; i++) {
        if (!isnan(number_in(metric, &old->rows[i]))) {
            return CW_OK;
        }
    }
    return cw_fail(error, CW_FAILED, "no row of the baseline has %s, so nothing could regress",
                   metric->name);
}

static cw_status compare_all(const pairing *pairs, cw_comparison *comparison, cw_error *error) {
    size_t made = 0;
    CW_TRY(check_metric(pairs->old, comparison->rules.metric, error));
    CW_TRY(pair_rows(pairs, true, &made, error));
    CW_TRY(pair_rows(pairs, false, &made, error));
    if (made > 0) {
        cw_note(comparison->rules.notes,
                "the options differ from the baseline's for %zu of the rows that are compared",
                made);
    }
    for (size_t i = 0; i < pairs->latest->count; i++) {
        CW_TRY(compare_pair(comparison, pairs->of_latest[i], &pairs->latest->rows[i], error));
    }
    for (size_t i = 0; i < pairs->old->count; i++) {
        if (!pairs->of_old[i]) {
            CW_TRY(compare_pair(comparison, &pairs->old->rows[i], NULL, error));
        }
    }
    return CW_OK;
}

cw_status cw_compare(const cw_report *baseline, const cw_report *latest, cw_comparison_rules rules,
                     cw_comparison *comparison, cw_error *error) {
    const size_t rows = baseline->results.count + latest->results.count + 1;
    const cw_result **partners = calloc(rows, sizeof *partners);
    *comparison = (cw_comparison){.rules = rules,
                                  .changes = {.results.rows = calloc(rows, sizeof(cw_result)),
                                              .about = json_incref(latest->about),
                                              .source = json_array()}};
    cw_status status = CW_OK;
    if (partners && comparison->changes.results.rows) {
        const pairing pairs = {&baseline->results, &latest->results, partners,
                               partners + baseline->results.count};
        status = compare_all(&pairs, comparison, error);
    } else {
        status = cw_out_of_memory(error);
    }
    free(partners);
    return status;
}
