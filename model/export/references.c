/* Runs each reference through the simulator, and writes it with its outcome. hls/bench/replay.c
 * reads the result. */
#include "export/references.h"

#include "base/quantity.h"
#include "export/sample.h"
#include "sim/cycle/replay.h"
#include "sim/level.h"
#include "sim/split.h"

#include <inttypes.h>

typedef struct {
    const cw_spec *spec;
    const char *trace;
    const cw_feed_options *options;
} source;

typedef struct {
    const source *from;
    FILE *out;
    cw_level *cache;
    uint64_t references;
} listing;

static void list_reference(listing *list, const cw_access *reference) {
    const cw_outcome outcome = cw_level_access(list->cache, reference, 0);
    const uint64_t victim = outcome.evicted ? outcome.victim_tag : 0;
    fprintf(list->out, "%x %" PRIx64 " %x %" PRIx64 " %d %x %d %" PRIx64 " %d\n",
            cw_op_of_kind[reference->kind], reference->address, reference->size, reference->pc,
            outcome.hit, outcome.way, outcome.evicted, victim << list->from->spec->config.line_bits,
            outcome.was_dirty && reference->kind != CW_INVALIDATE);
    list->references++;
}

static cw_status list_access(listing *list, cw_access access, cw_error *error) {
    const cw_config *config = &list->from->spec->config;
    for (cw_access reference; cw_split(&access, cw_line_bytes(config), &reference);) {
        CW_TRY(cw_check_address_fits(config, reference.address, list->from->trace,
                                     list->references + 1, error));
        if (list->references == CW_MAX_EXPORTED_REFERENCES) {
            return cw_fail(error, CW_FAILED,
                           "%s: a project's bench has a limit of %s references; choose a part with "
                           "--skip and --limit",
                           list->from->trace, cw_format_count(CW_MAX_EXPORTED_REFERENCES).text);
        }
        list_reference(list, &reference);
    }
    return CW_OK;
}

static cw_status list_feed(listing *list, cw_feed *feed, cw_error *error) {
    CW_TRY(cw_policy_check_trace(list->from->spec->policy.info, list->from->trace,
                                 cw_feed_traits(feed)->has_pcs, error));
    cw_span span;
    bool counted = false;
    do {
        CW_TRY(cw_feed_next(feed, &span, &counted, error));
        for (size_t i = 0; i < span.count; i++) {
            CW_TRY(list_access(list, cw_span_at(&span, i), error));
        }
    } while (span.count != 0);
    return CW_OK;
}

static cw_status list_all(listing *list, cw_error *error) {
    if (!list->from->trace) {
        uint64_t random = 1;
        while (list->references < CW_SAMPLE_REFERENCES) {
            const cw_access reference = cw_sample_reference(&list->from->spec->config, &random);
            list_reference(list, &reference);
        }
        return CW_OK;
    }
    cw_feed *feed = NULL;
    CW_TRY(cw_feed_open(list->from->trace, list->from->options, &feed, error));
    const cw_status status = list_feed(list, feed, error);
    cw_feed_close(feed);
    return status;
}

static cw_status make_file(FILE *out, const void *context, cw_error *error) {
    listing list = {.from = context, .out = out};
    CW_TRY(cw_level_create(list.from->spec, &list.cache, error));
    fputs("# Each reference, and its outcome in the simulator. All fields are hexadecimal.\n"
          "# op: 0 read, 1 write, 2 write-back, 3 clean, 4 invalidate, 5 the closing flush\n"
          "# op address size pc hit way evicted victim lines-written\n",
          out);
    const cw_status status = list_all(&list, error);
    cw_level_result result;
    cw_level_report(list.cache, CW_NULL, &result);
    fprintf(out, "%x 0 0 0 0 0 0 0 %" PRIx64 "\n", CW_OP_FLUSH, result.dirty_at_end);
    cw_level_destroy(list.cache);
    return status;
}

cw_status cw_export_references(cw_project *project, const cw_spec *spec, const char *trace,
                               const cw_feed_options *options, cw_error *error) {
    const source from = {spec, trace, options};
    return cw_project_make(project, "references.txt", make_file, &from, error);
}
