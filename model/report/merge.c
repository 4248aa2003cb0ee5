/* Rows are known by their key, and runs and streams by their whole content. */
#include "report/merge.h"

#include "report/order.h"
#include "report/parts.h"
#include "report/row.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    cw_report *report;
    char *const *paths;
    json_t *places; /* by key: the row's index in the report, and that of its file */
    bool are_parts; /* of one sweep, whose rows are all kept as they come */
    size_t repeats;
    cw_notes notes;
} merger;

/* The first count that both rows have and that differs, or NULL. */
static const cw_field *find_conflict(const cw_result *a, const cw_result *b) {
    for (const cw_field *field = cw_fields; field->name; field++) {
        const cw_value first = cw_field_value(field, a, &a->cache);
        const cw_value second = cw_field_value(field, b, &b->cache);
        if (!first.is_null && !second.is_null && first.count != second.count) {
            return field;
        }
    }
    return NULL;
}

static cw_status join_rows(cw_result *kept, const cw_result *other, cw_error *error) {
    const cw_field *conflict = find_conflict(kept, other);
    if (conflict) {
        return cw_fail(error, CW_FAILED,
                       "%s for %s on %s (%s) is %" PRIu64 " in one and %" PRIu64
                       " in the other; 'report --baseline' compares two runs",
                       conflict->name, kept->cache.policy, kept->trace,
                       cw_name_cache(&kept->cache).text,
                       cw_field_value(conflict, kept, &kept->cache).count,
                       cw_field_value(conflict, other, &other->cache).count);
    }
    for (const cw_field *field = cw_fields; field->name; field++) {
        if (cw_field_value(field, kept, &kept->cache).is_null) {
            cw_field_set(field, kept, &kept->cache, cw_field_value(field, other, &other->cache));
        }
    }
    return json_object_update_missing(kept->saved, other->saved) ? cw_out_of_memory(error) : CW_OK;
}

static void move_row(cw_results *results, cw_result *row) {
    results->rows[results->count++] = *row;
    row->upper = NULL;
}

static cw_status take_row(merger *work, size_t file, cw_result *row, const char *key,
                          cw_error *error) {
    cw_results *results = &work->report->results;
    json_int_t index = 0, earlier_file = 0;
    if (json_unpack(json_object_get(work->places, key), "[II]", &index, &earlier_file) == 0) {
        work->repeats++;
        const cw_status status = join_rows(&results->rows[index], row, error);
        if (status != CW_OK) {
            cw_error_locate(error, "%s and %s", work->paths[earlier_file], work->paths[file]);
        }
        return status;
    }
    json_t *place = json_pack("[II]", (json_int_t)results->count, (json_int_t)file);
    if (json_object_set_new(work->places, key, place) != 0) {
        return cw_out_of_memory(error);
    }
    move_row(results, row);
    return CW_OK;
}

static cw_status take_rows(merger *work, size_t file, cw_results *part, cw_error *error) {
    cw_results *results = &work->report->results;
    cw_result *rows = reallocarray(results->rows, results->count + part->count + 1, sizeof *rows);
    if (!rows) {
        return cw_out_of_memory(error);
    }
    results->rows = rows;
    for (cw_result *row = part->rows; row < part->rows + part->count; row++) {
        if (work->are_parts) {
            move_row(results, row);
            continue;
        }
        json_t *key = cw_row_key(row, row->settings);
        const cw_status status = key ? take_row(work, file, row, json_string_value(key), error)
                                     : cw_out_of_memory(error);
        json_decref(key);
        CW_TRY(status);
    }
    return CW_OK;
}

static bool holds(const json_t *list, const json_t *item) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (json_equal(json_array_get(list, i), item)) {
            return true;
        }
    }
    return false;
}

/* Lists are joined, known or not. Of anything else the first stays. */
static cw_status take_member(merger *work, size_t file, const char *name, json_t *value,
                             cw_error *error) {
    json_t *kept = json_object_get(work->report->about, name);
    int failures = 0;
    if (!kept || json_is_null(kept)) {
        failures = json_object_set(work->report->about, name, value);
    } else if (json_is_array(kept) && json_is_array(value)) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            json_t *item = json_array_get(value, i);
            failures |= holds(kept, item) ? 0 : json_array_append(kept, item);
        }
    } else if (!json_is_null(value) && !json_equal(kept, value)) {
        cw_note(work->notes, "%s: its \"%s\" differs from an earlier file's, which is kept",
                work->paths[file], name);
    }
    return failures ? cw_out_of_memory(error) : CW_OK;
}

static cw_status take_file(merger *work, size_t file, cw_report *part, cw_error *error) {
    if (json_array_append(work->report->source, part->source) != 0) {
        return cw_out_of_memory(error);
    }
    cw_note_changed_traces(work->report, part, work->paths[file], work->notes);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(part->about, name, value) {
        CW_TRY(take_member(work, file, name, value, error));
    }
    return take_rows(work, file, &part->results, error);
}

static cw_status merge_files(merger *work, cw_report files[], size_t order[], size_t count,
                             cw_error *error) {
    for (size_t file = 0; file < count; file++) {
        CW_TRY(cw_report_read(work->paths[file], &files[file], error));
        work->are_parts |= cw_report_is_part(&files[file]);
        order[file] = file;
    }
    if (work->are_parts) {
        CW_TRY(cw_parts_unite(files, work->paths, count, order, error));
    }
    if (count == 1) {
        *work->report = files[0];
        files[0] = (cw_report){0};
        return CW_OK;
    }
    *work->report = (cw_report){.about = json_object(), .source = json_array()};
    if (!work->report->about || !work->report->source) {
        return cw_out_of_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        CW_TRY(take_file(work, order[i], &files[order[i]], error));
    }
    if (work->repeats > 0) {
        cw_note(work->notes, "%zu %s more than once, with equal counts; one of each is kept",
                work->repeats, work->repeats == 1 ? "row is given" : "rows are given");
    }
    return work->are_parts ? CW_OK : cw_order_rows(&work->report->results, error);
}

cw_status cw_report_read_all(char *const paths[], size_t count, cw_notes notes, cw_report *report,
                             cw_error *error) {
    *report = (cw_report){0};
    merger work = {.report = report, .paths = paths, .places = json_object(), .notes = notes};
    cw_report *files = calloc(count, sizeof *files);
    size_t *order = calloc(count, sizeof *order);
    const cw_status status = files && order && work.places
                                 ? merge_files(&work, files, order, count, error)
                                 : cw_out_of_memory(error);
    for (size_t file = 0; files && file < count; file++) {
        cw_report_free(&files[file]);
    }
    free(files);
    free(order);
    json_decref(work.places);
    return status;
}

/* From each trace's name to its checksum, where a run has one. */
static json_t *checksums_of(const cw_report *report) {
    json_t *checksums = json_object();
    const json_t *runs = json_object_get(report->about, "runs");
    for (size_t run = 0; run < json_array_size(runs); run++) {
        const json_t *traces = json_object_get(json_array_get(runs, run), "traces");
        for (size_t i = 0; i < json_array_size(traces); i++) {
            const json_t *trace = json_array_get(traces, i);
            json_t *checksum = json_object_get(trace, "crc32");
            if (json_is_string(checksum)) {
                json_object_set(checksums, json_string_value(json_object_get(trace, "trace")),
                                checksum);
            }
        }
    }
    return checksums;
}

void cw_note_changed_traces(const cw_report *a, const cw_report *b, const char *b_path,
                            cw_notes notes) {
    json_t *before = checksums_of(a), *after = checksums_of(b);
    const char *trace = NULL;
    json_t *checksum = NULL;
    json_object_foreach(after, trace, checksum) {
        const json_t *earlier = json_object_get(before, trace);
        if (earlier && !json_equal(earlier, checksum)) {
            cw_note(notes, "%s was made from another %s, whose CRC-32 is %s, not %s", b_path, trace,
                    json_string_value(checksum), json_string_value(earlier));
        }
    }
    json_decref(before);
    json_decref(after);
}
