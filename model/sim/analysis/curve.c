/* Counts each exact reuse distance. */
#include "sim/analysis/curve.h"

#include "sim/split.h"
#include "sim/tally.h"

#include <stdlib.h>
#include <string.h>

static cw_status count_hit(cw_curve *curve, uint64_t distance, cw_error *error) {
    if (distance >= curve->distances) {
        const size_t room = 2 * distance + 1;
        uint64_t *hits = reallocarray(curve->hits, room, sizeof *hits);
        if (!hits) {
            return cw_out_of_memory(error);
        }
        memset(hits + curve->distances, 0, (room - curve->distances) * sizeof *hits);
        curve->hits = hits;
        curve->distances = room;
    }
    curve->hits[distance]++;
    return CW_OK;
}

static cw_status check_kind(const cw_curve_options *options, cw_kind kind, cw_error *error) {
    const bool breaks_stack = kind == CW_WRITEBACK && !options->writeback_touch;
    if (!breaks_stack && kind != CW_INVALIDATE) {
        return CW_OK;
    }
    return cw_fail(error, CW_FAILED,
                   "%s holds %s, so reuse distances do not give lru's misses: %srun 'sim --frames' "
                   "with a list of sizes",
                   options->trace, breaks_stack ? "write-backs" : "invalidations",
                   breaks_stack ? "pass --writeback-touch, or " : "");
}

static cw_status add_access(cw_curve *curve, const cw_curve_options *options, cw_access rest,
                            cw_error *error) {
    CW_TRY(check_kind(options, rest.kind, error));
    cw_access reference;
    while (rest.kind != CW_CLEAN && cw_split(&rest, options->line_bytes, &reference)) {
        const uint64_t line = reference.address >> cw_lowest_bit(options->line_bytes);
        uint64_t distance = 0;
        CW_TRY(cw_reuse_touch(&curve->reuse, line, &distance, error));
        if (cw_is_demand(reference.kind)) {
            curve->accesses++;
            CW_TRY(distance == CW_ABSENT ? CW_OK : count_hit(curve, distance, error));
        }
    }
    return CW_OK;
}

cw_status cw_curve_make(cw_feed *feed, const cw_curve_options *options, cw_curve *curve,
                        cw_error *error) {
    *curve = (cw_curve){0};
    CW_TRY(cw_reuse_init(&curve->reuse, error));
    cw_span span;
    do {
        bool counted = true;
        CW_TRY(cw_feed_next(feed, &span, &counted, error));
        span.size = options->ignore_size ? NULL : span.size;
        for (size_t i = 0; i < span.count; i++) {
            CW_TRY(add_access(curve, options, cw_span_at(&span, i), error));
        }
    } while (span.count > 0);
    return CW_OK;
}

void cw_curve_free(cw_curve *curve) {
    free(curve->hits);
    cw_reuse_free(&curve->reuse);
}
