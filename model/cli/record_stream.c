/* Decodes the words of record_wire.h. */
#include "cli/record_stream.h"

#include "cli/record_wire.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_WORDS = 32768 };

typedef struct {
    cw_record_window window;
    cw_sink sink;
    cw_record_summary *summary;
    uint64_t pc; /* of the last fetch, which may lie before the window */
    uint64_t words[READ_WORDS];
    cw_batch batch;
} decoder;

static void take_event(cw_record_summary *summary, uint64_t word) {
    const cw_wire_event event = (cw_wire_event)cw_wire_size_of(word);
    summary->began = true;
    summary->accesses += event == CW_WIRE_SKIPPED ? cw_wire_address_of(word) : 0;
    summary->threads += event == CW_WIRE_THREAD;
    summary->children += event == CW_WIRE_FORK;
    summary->ended_at_exec = event == CW_WIRE_EXEC;
    summary->whole = event == CW_WIRE_EXEC || event == CW_WIRE_END;
}

/* This and the next stop at an event, and return how many words they took. */
static size_t drop_accesses(decoder *d, const uint64_t *words, size_t count) {
    size_t at = 0;
    for (; at < count && cw_wire_kind_of(words[at]) != CW_WIRE_EVENT; at++) {
        if (cw_wire_kind_of(words[at]) == CW_WIRE_FETCH) {
            d->pc = cw_wire_address_of(words[at]);
        }
    }
    return at;
}

/* The kinds come in no order that a branch predictor could learn, so none is branched on. */
static size_t decode_accesses(decoder *d, const uint64_t *words, size_t count) {
    static const uint8_t kinds[] = {
        [CW_WIRE_LOAD] = CW_READ, [CW_WIRE_STORE] = CW_WRITE, [CW_WIRE_FETCH] = CW_FETCH};
    cw_batch *batch = &d->batch;
    uint64_t pc = d->pc, fetches = 0;
    size_t at = 0;
    for (; at < count && cw_wire_kind_of(words[at]) != CW_WIRE_EVENT; at++) {
        const uint64_t word = words[at], address = cw_wire_address_of(word);
        const uint64_t is_fetch = cw_wire_kind_of(word) == CW_WIRE_FETCH;
        pc ^= (pc ^ address) & (0 - is_fetch);
        fetches += is_fetch;
        batch->address[at] = address;
        batch->kind[at] = kinds[cw_wire_kind_of(word)];
        batch->size[at] = cw_wire_size_of(word);
        batch->pc[at] = pc;
        batch->instructions[at] = is_fetch;
    }
    batch->count = at;
    d->pc = pc;
    d->summary->instructions += fetches;
    return at;
}

/* A dropped fetch hands its instruction to the next access. */
static void drop_fetches(cw_batch *batch, uint64_t *waiting_instructions) {
    uint64_t waiting = *waiting_instructions;
    size_t kept = 0;
    for (size_t at = 0; at < batch->count; at++) {
        const uint64_t is_fetch = batch->kind[at] == CW_FETCH;
        batch->address[kept] = batch->address[at];
        batch->kind[kept] = batch->kind[at];
        batch->size[kept] = batch->size[at];
        batch->pc[kept] = batch->pc[at];
        batch->instructions[kept] = waiting;
        waiting = (waiting + 1) * is_fetch;
        kept += 1 - is_fetch;
    }
    batch->count = kept;
    *waiting_instructions = waiting;
}

static cw_status pass_batch(decoder *d, cw_error *error) {
    if (d->window.data_only) {
        drop_fetches(&d->batch, &d->summary->trailing_instructions);
    }
    const cw_span span = cw_batch_span(&d->batch);
    d->batch.count = 0;
    return span.count ? d->sink.take(d->sink.context, &span, error) : CW_OK;
}

static size_t least(size_t count, uint64_t bound) {
    return count < bound ? count : (size_t)bound;
}

static cw_status take_words(decoder *d, size_t count, cw_error *error) {
    cw_record_summary *summary = d->summary;
    for (size_t at = 0; at < count && summary->accesses < d->window.end;) {
        const uint64_t *words = d->words + at;
        if (cw_wire_kind_of(*words) == CW_WIRE_EVENT) {
            take_event(summary, *words);
            at++;
            continue;
        }
        const bool skipping = summary->accesses < d->window.skip;
        const uint64_t edge = skipping ? d->window.skip : d->window.end;
        const size_t most = least(least(count - at, CW_BATCH_CAPACITY), edge - summary->accesses);
        const size_t taken = (skipping ? drop_accesses : decode_accesses)(d, words, most);
        at += taken;
        summary->accesses += taken;
        summary->whole = summary->accesses == d->window.end;
        summary->ended_at_exec = false;
        CW_TRY(pass_batch(d, error));
    }
    return CW_OK;
}

static cw_status read_words(decoder *d, int pipe, cw_error *error) {
    char *bytes = (char *)d->words;
    size_t held = 0;
    while (d->summary->accesses < d->window.end) {
        const ssize_t got = read(pipe, bytes + held, sizeof d->words - held);
        if (got == 0) {
            break;
        }
        if (got < 0) {
            return cw_fail(error, CW_FAILED, "cannot read from the recorder: %s", strerror(errno));
        }
        held += (size_t)got;
        const size_t count = held / sizeof *d->words;
        CW_TRY(take_words(d, count, error));
        held %= sizeof *d->words;
        memmove(bytes, d->words + count, held);
    }
    return CW_OK;
}

cw_status cw_record_stream(int pipe, const cw_record_window *window, cw_sink sink,
                           cw_record_summary *summary, cw_error *error) {
    *summary = (cw_record_summary){0};
    decoder *d = calloc(1, sizeof *d);
    if (!d) {
        return cw_out_of_memory(error);
    }
    d->window = *window;
    d->sink = sink;
    d->summary = summary;
    d->batch.has_sizes = d->batch.has_pcs = d->batch.has_instructions = true;
    const cw_status status = read_words(d, pipe, error);
    free(d);
    return status;
}
