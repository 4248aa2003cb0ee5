/* A profile as a table for people, and as JSON for scripts; a curve as CSV. */
#include "cli/info_forms.h"

#include "base/quantity.h"
#include "base/result.h"
#include "report/json_text.h"
#include "report/report.h"

#include <inttypes.h>

enum { LABEL_WIDTH = 15, BAR_CELLS = 25 };

static const char *const kind_names[CW_KINDS] = {"reads",      "writes", "fetches",
                                                 "writebacks", "cleans", "invalidates"};

static uint64_t nearest_in_bucket(size_t bucket) {
    return (UINT64_C(1) << bucket) / 2;
}

static uint64_t farthest_in_bucket(size_t bucket) {
    return (UINT64_C(1) << bucket) - 1;
}

static double percent(uint64_t part, uint64_t whole) {
    return 100.0 * (double)part / (double)whole;
}

static void print_identity(FILE *out, const char *trace, const cw_trace_traits *traits) {
    fprintf(out, "%-*s%s\n", LABEL_WIDTH, "trace", trace);
    fprintf(out, "%-*s%s\n", LABEL_WIDTH, "format", traits->format);
    fprintf(out, "%-*s%s\n", LABEL_WIDTH, "compression",
            traits->compression ? traits->compression : "none");
    if (traits->origin) {
        fprintf(out, "%-*s", LABEL_WIDTH, "origin");
        for (const char *at = traits->origin; *at; at++) {
            fprintf(out, "%c%*s", *at, *at == '\n' ? LABEL_WIDTH : 0, "");
        }
        fputc('\n', out);
    }
    fprintf(out, "%-*s%s%s%s%s\n", LABEL_WIDTH, "carries",
            traits->numbers_blocks ? "line numbers" : "addresses",
            traits->has_sizes ? ", sizes" : "", traits->has_pcs ? ", program counters" : "",
            traits->has_instructions ? ", instruction counts" : "");
}

static void print_counts(FILE *out, const cw_profile *profile) {
    const int width =
        fprintf(out, "%-*s%s", LABEL_WIDTH, "accesses", cw_format_count(profile->accesses).text) -
        LABEL_WIDTH;
    fputc('\n', out);
    for (size_t kind = 0; kind < CW_KINDS; kind++) {
        if (profile->of_kind[kind]) {
            fprintf(out, "  %-*s%*s  %5.1f%%\n", LABEL_WIDTH - 2, kind_names[kind], width,
                    cw_format_count(profile->of_kind[kind]).text,
                    percent(profile->of_kind[kind], profile->accesses));
        }
    }
    if (profile->instructions != CW_NULL) {
        fprintf(out, "%-*s%s\n", LABEL_WIDTH, "instructions",
                cw_format_count(profile->instructions).text);
    }
    if (profile->accesses > 0) {
        fprintf(out, "%-*s0x%" PRIx64 " to 0x%" PRIx64 "\n", LABEL_WIDTH, "addresses",
                profile->lowest_address, profile->highest_address);
    }
    const uint64_t lines = cw_reuse_distinct_lines(&profile->reuse);
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB"};
    double amount = (double)lines * (double)profile->line_bytes;
    size_t unit = 0;
    for (; amount >= 1024 && unit + 1 < CW_COUNT_OF(units); unit++) {
        amount /= 1024;
    }
    fprintf(out, "%-*s%.*f %s, in %s line%s of %s bytes\n", LABEL_WIDTH, "footprint", unit > 0,
            amount, units[unit], cw_format_count(lines).text, lines == 1 ? "" : "s",
            cw_format_count(profile->line_bytes).text);
}

static void print_distances(FILE *out, const cw_profile *profile) {
    const cw_reuse *reuse = &profile->reuse;
    uint64_t misses = reuse->references, tallest = 1;
    for (size_t bucket = 0; bucket < CW_REUSE_BUCKETS; bucket++) {
        tallest = reuse->buckets[bucket] > tallest ? reuse->buckets[bucket] : tallest;
    }
    fprintf(out, "\n%21s %14s %7s  %-*s %8s %10s\n", "reuse distance", "references", "share",
            BAR_CELLS, "", "lru size", "miss rate");
    for (size_t bucket = 0; bucket < cw_reuse_buckets_used(reuse); bucket++) {
        const uint64_t count = reuse->buckets[bucket];
        char range[2 * sizeof(cw_short_text)];
        snprintf(range, sizeof range, "%s%s%s", cw_format_count(nearest_in_bucket(bucket)).text,
                 bucket > 1 ? "-" : "",
                 bucket > 1 ? cw_format_count(farthest_in_bucket(bucket)).text : "");
        misses -= count;
        fprintf(out, "%21s %14s %6.2f%%  %-*.*s %8s %9.2f%%\n", range, cw_format_count(count).text,
                percent(count, reuse->references), BAR_CELLS,
                (int)((count * BAR_CELLS + tallest / 2) / tallest), "#########################",
                cw_format_size(profile->line_bytes << bucket).text,
                percent(misses, reuse->references));
    }
    fprintf(out, "%21s %14s %6.2f%%\n", "first use", cw_format_count(misses).text,
            percent(misses, reuse->references));
}

void cw_info_table(FILE *out, const char *trace, const cw_trace_traits *traits,
                   const cw_profile *profile) {
    print_identity(out, trace, traits);
    print_counts(out, profile);
    if (profile->reuse.references > 0) {
        print_distances(out, profile);
    }
}

void cw_info_curve(FILE *out, const cw_curve *curve, uint64_t line_bytes) {
    fputs("frames,size,misses,miss_rate\n", out);
    uint64_t misses = curve->accesses;
    for (uint64_t frames = 1; curve->accesses > 0 && frames <= curve->distances + 1; frames++) {
        const uint64_t hits = frames <= curve->distances ? curve->hits[frames - 1] : 0;
        misses -= hits;
        if (frames == 1 || hits > 0) {
            fprintf(out, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%.*g\n", frames, frames * line_bytes,
                    misses, CW_RATE_DIGITS, (double)misses / (double)curve->accesses);
        }
    }
}

static json_t *count_as_json(uint64_t count) {
    return count == CW_NULL ? json_null() : json_integer((json_int_t)count);
}

/* As text, because JSON's readers lose the low bits of a large number. */
static json_t *address_as_json(const cw_profile *profile, uint64_t address) {
    return profile->accesses ? json_sprintf("0x%" PRIx64, address) : json_null();
}

static json_t *distances_as_json(const cw_reuse *reuse) {
    json_t *list = json_array();
    for (size_t bucket = 0; bucket < cw_reuse_buckets_used(reuse); bucket++) {
        json_t *row = json_pack("{so so so}", "from", count_as_json(nearest_in_bucket(bucket)),
                                "to", count_as_json(farthest_in_bucket(bucket)), "references",
                                count_as_json(reuse->buckets[bucket]));
        if (json_array_append_new(list, row) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

cw_status cw_info_json(FILE *out, const char *trace, const cw_trace_traits *traits,
                       const cw_profile *profile, cw_error *error) {
    const uint64_t lines = cw_reuse_distinct_lines(&profile->reuse);
    json_t *object = json_pack(
        "{si so ss ss? so sb sb so}", "schema", CW_RESULT_SCHEMA, "trace", cw_json_text(trace),
        "format", traits->format, "compression", traits->compression, "origin",
        traits->origin ? cw_json_text(traits->origin) : json_null(), "has_sizes", traits->has_sizes,
        "has_pcs", traits->has_pcs, "accesses", count_as_json(profile->accesses));
    int failures = 0;
    for (size_t kind = 0; kind < CW_KINDS; kind++) {
        failures |=
            json_object_set_new(object, kind_names[kind], count_as_json(profile->of_kind[kind]));
    }
    failures |= json_object_update_new(
        object,
        json_pack("{so so so so so so so so}", "instructions", count_as_json(profile->instructions),
                  "lowest_address", address_as_json(profile, profile->lowest_address),
                  "highest_address", address_as_json(profile, profile->highest_address), "line",
                  count_as_json(profile->line_bytes), "footprint_lines", count_as_json(lines),
                  "footprint_bytes", count_as_json(lines * profile->line_bytes), "references",
                  count_as_json(profile->reuse.references), "reuse_distances",
                  distances_as_json(&profile->reuse)));
    if (!failures) {
        json_dumpf(object, out, JSON_INDENT(2));
        fputc('\n', out);
    }
    json_decref(object);
    return failures ? cw_out_of_memory(error) : CW_OK;
}
