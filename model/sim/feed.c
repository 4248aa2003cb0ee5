/* Cuts a reader's batches at the ends of the skip, the warm-up and the limit. */
#include "sim/feed.h"

#include "base/quantity.h"
#include "base/result.h"

#include <stdlib.h>
#include <string.h>

struct cw_feed {
    const char *path;
    cw_feed_options options;
    cw_reader *reader;
    uint64_t count_from, stop_at; /* positions in the trace */
    uint64_t position;            /* of batch.address[next] */
    size_t next;
    bool ended;
    uint64_t instructions;
    uint64_t unclaimed_instructions; /* of dropped fetches, and of the trace's tail */
    cw_batch batch;
};

static uint64_t saturating_sum(uint64_t a, uint64_t b) {
    return a + b < a ? UINT64_MAX : a + b;
}

cw_status cw_feed_open(const char *path, const cw_feed_options *options, cw_feed **feed,
                       cw_error *error) {
    cw_feed *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->path = strcmp(path, "-") == 0 ? "standard input" : path;
    made->options = *options;
    made->count_from = saturating_sum(options->skip, options->warmup);
    made->stop_at = options->limit ? saturating_sum(made->count_from, options->limit) : UINT64_MAX;
    const cw_status status = cw_reader_open(path, &options->reader, &made->reader, error);
    if (status != CW_OK) {
        free(made);
        return status;
    }
    *feed = made;
    return CW_OK;
}

void cw_feed_close(cw_feed *feed) {
    if (feed) {
        cw_reader_close(feed->reader);
        free(feed);
    }
}

const cw_trace_traits *cw_feed_traits(const cw_feed *feed) {
    return cw_reader_traits(feed->reader);
}

static cw_status count_instructions(cw_feed *feed, const uint64_t *each, size_t count,
                                    cw_error *error) {
    /* Summed in halves, which cannot overflow, so that the loop vectorises. */
    uint64_t low = feed->instructions;
    uint64_t high = 0;
    for (size_t i = 0; i < count; i++) {
        low += each[i] & UINT32_MAX;
        high += each[i] >> 32;
    }
    const uint64_t total = low + (high << 32);
    if (high + (low >> 32) > INT32_MAX) {
        return cw_fail(error, CW_FAILED, "%s: its instructions are past the limit of 2^63 - 1",
                       feed->path);
    }
    feed->instructions = total;
    return CW_OK;
}

static cw_status reach_end_of_trace(cw_feed *feed, cw_error *error) {
    const cw_feed_options *options = &feed->options;
    const cw_short_text length = cw_format_count(feed->position);
    feed->ended = true;
    if (feed->position <= feed->count_from && feed->count_from > 0) {
        const char *culprit = !options->warmup ? "--skip"
                              : !options->skip ? "--warmup"
                                               : "--skip with --warmup";
        return cw_fail(error, CW_FAILED, "%s ends after %s accesses, so %s leaves nothing to count",
                       feed->path, length.text, culprit);
    }
    if (options->limit) {
        cw_note(options->reader.notes,
                "%s ends after %s accesses, short of --limit: %s are counted", feed->path,
                length.text, cw_format_count(feed->position - feed->count_from).text);
    }
    const uint64_t tail = cw_reader_trailing_instructions(feed->reader);
    feed->unclaimed_instructions += tail;
    return count_instructions(feed, &tail, 1, error);
}

static cw_status refill(cw_feed *feed, cw_error *error) {
    const cw_progress progress = feed->options.progress;
    if (progress.update) {
        const double of_file = cw_reader_progress(feed->reader);
        const double of_limit =
            feed->options.limit ? (double)feed->position / (double)feed->stop_at : -1;
        progress.update(progress.context, feed->path, of_limit > of_file ? of_limit : of_file,
                        feed->position);
    }
    feed->next = 0;
    CW_TRY(cw_reader_next(feed->reader, &feed->batch, error));
    return feed->batch.count == 0 ? reach_end_of_trace(feed, error) : CW_OK;
}

/* Packs the slice in place, and returns its new length. */
static size_t drop_fetches(cw_feed *feed, size_t first, size_t count) {
    cw_batch *batch = &feed->batch;
    size_t kept = first;
    for (size_t i = first; i < first + count; i++) {
        const bool keep = batch->kind[i] != CW_FETCH;
        batch->address[kept] = batch->address[i];
        batch->kind[kept] = batch->kind[i];
        batch->size[kept] = batch->size[i];
        batch->pc[kept] = batch->pc[i];
        if (batch->has_instructions) {
            batch->instructions[kept] = feed->unclaimed_instructions + batch->instructions[i];
            feed->unclaimed_instructions = keep ? 0 : batch->instructions[kept];
        }
        kept += keep;
    }
    return kept - first;
}

/* Consumes the batch up to the next boundary. The span stays empty if nothing of that is used. */
static cw_status take_slice(cw_feed *feed, cw_span *span, bool *counted, cw_error *error) {
    const bool skipped = feed->position < feed->options.skip;
    *counted = feed->position >= feed->count_from;
    const uint64_t boundary = skipped    ? feed->options.skip
                              : *counted ? feed->stop_at
                                         : feed->count_from;
    const size_t first = feed->next;
    size_t count = feed->batch.count - first;
    count = boundary - feed->position < count ? (size_t)(boundary - feed->position) : count;
    feed->next += count;
    feed->position += count;
    feed->ended = feed->position == feed->stop_at;
    if (skipped) {
        return CW_OK;
    }
    if (*counted && feed->batch.has_instructions) {
        CW_TRY(count_instructions(feed, feed->batch.instructions + first, count, error));
    }
    count = feed->options.data_only ? drop_fetches(feed, first, count) : count;
    *span = cw_batch_slice(&feed->batch, first, count);
    return CW_OK;
}

cw_status cw_feed_next(cw_feed *feed, cw_span *span, bool *counted, cw_error *error) {
    *span = (cw_span){0};
    *counted = true;
    while (span->count == 0 && !feed->ended) {
        CW_TRY(feed->next == feed->batch.count ? refill(feed, error)
                                               : take_slice(feed, span, counted, error));
    }
    return CW_OK;
}

uint64_t cw_feed_instructions(const cw_feed *feed) {
    return cw_feed_traits(feed)->has_instructions ? feed->instructions : CW_NULL;
}

uint64_t cw_feed_trailing_instructions(const cw_feed *feed) {
    return feed->unclaimed_instructions;
}
