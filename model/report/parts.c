/* Parts belong together if their runs agree in all that both know. */
#include "report/parts.h"

#include "report/shapes.h"

#include <stdlib.h>

static const cw_json_member shard_shape[] = {
    {"index", CW_JSON_COUNT, 0},
    {"count", CW_JSON_POSITIVE, 0},
    {0},
};

cw_status cw_report_mark_part(cw_report *report, uint64_t index, uint64_t count, cw_error *error) {
    json_t *shard = json_pack("{sI sI}", "index", (json_int_t)index, "count", (json_int_t)count);
    return json_object_set_new(report->about, "shard", shard) ? cw_out_of_memory(error) : CW_OK;
}

bool cw_report_is_part(const cw_report *report) {
    return json_is_object(json_object_get(report->about, "shard"));
}

static size_t shard_number(const cw_report *part, const char *name) {
    return (size_t)json_integer_value(json_object_get(json_object_get(part->about, "shard"), name));
}

static json_t *of_run(const cw_report *part, const char *name) {
    return json_object_get(json_array_get(json_object_get(part->about, "runs"), 0), name);
}

static cw_status check_part(const cw_report *part, cw_error *error) {
    if (!cw_report_is_part(part)) {
        return cw_fail(error, CW_FAILED,
                       "it is foreign: a whole run among parts; merge the parts by themselves");
    }
    CW_TRY(cw_check_shape(json_object_get(part->about, "shard"), shard_shape, "shard.", error));
    if (shard_number(part, "index") >= shard_number(part, "count")) {
        return cw_fail(error, CW_FAILED, "shard.index should be less than shard.count");
    }
    if (json_array_size(json_object_get(part->about, "runs")) != 1) {
        return cw_fail(error, CW_FAILED, "a part should have one item in \"runs\"");
    }
    return CW_OK;
}

/* A part need not have the checksum of a trace that it did not run, so `known` collects them. */
static cw_status compare_traces(json_t *known, const json_t *other, cw_error *error) {
    static const char *const facts[] = {"bytes", "crc32"};
    for (size_t i = 0; i < json_array_size(known) * CW_COUNT_OF(facts); i++) {
        const char *fact = facts[i % CW_COUNT_OF(facts)];
        json_t *trace = json_array_get(known, i / CW_COUNT_OF(facts));
        json_t *theirs = json_object_get(json_array_get(other, i / CW_COUNT_OF(facts)), fact);
        if (!theirs || json_is_null(theirs) || json_equal(json_object_get(trace, fact), theirs)) {
            continue;
        }
        if (!json_is_null(json_object_get(trace, fact))) {
            return cw_fail(error, CW_FAILED, "it was made from another %s",
                           json_string_value(json_object_get(trace, "trace")));
        }
        if (json_object_set(trace, fact, theirs) != 0) {
            return cw_out_of_memory(error);
        }
    }
    return CW_OK;
}

static cw_status compare_sweeps(const cw_report *model, const cw_report *part, cw_error *error) {
    if (shard_number(part, "count") != shard_number(model, "count")) {
        return cw_fail(error, CW_FAILED, "it is one of %zu parts, not of %zu",
                       shard_number(part, "count"), shard_number(model, "count"));
    }
    if (!json_equal(of_run(part, "version"), of_run(model, "version"))) {
        return cw_fail(error, CW_FAILED, "it is from clockway %s, not %s",
                       json_string_value(of_run(part, "version")),
                       json_string_value(of_run(model, "version")));
    }
    const json_t *words = of_run(part, "command");
    if (!json_equal(words, of_run(model, "command"))) {
        cw_error_set(error, "it is from another command:");
        for (size_t i = 0; i < json_array_size(words); i++) {
            cw_error_append(error, " %s", json_string_value(json_array_get(words, i)));
        }
        return CW_FAILED;
    }
    return compare_traces(of_run(model, "traces"), of_run(part, "traces"), error);
}

static bool are_alike(const cw_report *a, const cw_report *b) {
    return shard_number(a, "count") == shard_number(b, "count") &&
           json_equal(json_object_get(a->about, "runs"), json_object_get(b->about, "runs"));
}

/* A file of the majority, where there is one, so that the stray is blamed (Boyer and Moore). */
static size_t pick_model(const cw_report files[], size_t count) {
    size_t model = 0;
    for (size_t file = 0, lead = 0; file < count; file++) {
        model = lead == 0 ? file : model;
        lead = are_alike(&files[model], &files[file]) ? lead + 1 : lead - 1;
    }
    return model;
}

typedef struct {
    size_t index, file;
} place;

static int compare_places(const void *first, const void *second) {
    const place *a = first, *b = second;
    return a->index != b->index ? (a->index > b->index) - (a->index < b->index)
                                : (a->file > b->file) - (a->file < b->file);
}

/* In the form that Slurm's --array takes. */
static cw_status name_missing(const place places[], size_t count, size_t parts, cw_error *error) {
    const char *comma = "";
    cw_error_set(error, "of %zu parts, %s missing: ", parts,
                 parts - count == 1 ? "this one is" : "these are");
    for (size_t i = 0; i <= count; i++) {
        const size_t first = i == 0 ? 0 : places[i - 1].index + 1;
        const size_t end = i == count ? parts : places[i].index;
        if (first < end) {
            cw_error_append(error, first + 1 < end ? "%s%zu-%zu" : "%s%zu", comma, first, end - 1);
            comma = ",";
        }
    }
    return CW_FAILED;
}

static cw_status put_in_order(const cw_report files[], char *const paths[], size_t count,
                              place places[], cw_error *error) {
    for (size_t file = 0; file < count; file++) {
        places[file] = (place){shard_number(&files[file], "index"), file};
    }
    qsort(places, count, sizeof *places, compare_places);
    for (size_t i = 1; i < count; i++) {
        if (places[i].index == places[i - 1].index) {
            return cw_fail(error, CW_FAILED, "part %zu is doubled: it is both %s and %s",
                           places[i].index, paths[places[i - 1].file], paths[places[i].file]);
        }
    }
    const size_t parts = shard_number(&files[0], "count");
    return count < parts ? name_missing(places, count, parts, error) : CW_OK;
}

cw_status cw_parts_unite(cw_report files[], char *const paths[], size_t count, size_t order[],
                         cw_error *error) {
    for (size_t file = 0; file < count; file++) {
        if (check_part(&files[file], error) != CW_OK) {
            cw_error_locate(error, "%s", paths[file]);
            return CW_FAILED;
        }
    }
    const size_t model = pick_model(files, count);
    for (size_t file = 0; file < count; file++) {
        if (compare_sweeps(&files[model], &files[file], error) != CW_OK) {
            cw_error_locate(error, "%s is foreign to the sweep of %s", paths[file], paths[model]);
            return CW_FAILED;
        }
    }
    place *places = calloc(count + 1, sizeof *places);
    cw_status status =
        places ? put_in_order(files, paths, count, places, error) : cw_out_of_memory(error);
    json_t *runs = json_object_get(files[model].about, "runs");
    for (size_t i = 0; i < count && status == CW_OK; i++) {
        order[i] = places[i].file;
        json_object_del(files[i].about, "shard");
        status = json_object_set(files[i].about, "runs", runs) ? cw_out_of_memory(error) : CW_OK;
    }
    free(places);
    return status;
}
