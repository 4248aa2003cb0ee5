/* Moves whole traces through the writer and the reader. */
#include "long_trace.h"

#include "base/random.h"
#include "check.h"
#include "trace/reader.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void long_trace_add(long_trace *trace, cw_record record) {
    if ((trace->count & (trace->count - 1)) == 0) {
        cw_record *grown = reallocarray(trace->records, 2 * trace->count + 1, sizeof record);
        REQUIRE(grown);
        trace->records = grown;
    }
    record.size = trace->has_sizes ? record.size : 1;
    record.pc = trace->has_pcs ? record.pc : 0;
    record.instructions = trace->has_instructions ? record.instructions : 0;
    trace->records[trace->count++] = record;
}

void long_trace_free(long_trace *trace) {
    free(trace->records);
    trace->records = NULL;
}

scratch_path scratch_file(const char *name) {
    const char *folder = getenv("TMPDIR");
    scratch_path path;
    snprintf(path.text, sizeof path.text, "%s/clockway-%ld-%s", folder ? folder : "/tmp",
             (long)getpid(), name);
    return path;
}

static void keep_note(void *context, const char *note) {
    long_trace *trace = context;
    const size_t used = strlen(trace->notes);
    snprintf(trace->notes + used, sizeof trace->notes - used, "%s\n", note);
}

cw_status long_trace_write(long_trace *trace, const char *path, const char *format,
                           unsigned effort) {
    static cw_batch batch;
    const cw_writer_options options = {.format = format,
                                       .has_sizes = batch.has_sizes = trace->has_sizes,
                                       .has_pcs = batch.has_pcs = trace->has_pcs,
                                       .has_instructions = batch.has_instructions =
                                           trace->has_instructions,
                                       .effort = effort,
                                       .notes = {keep_note, trace}};
    cw_writer *writer = NULL;
    trace->notes[0] = '\0';
    REQUIRE(cw_writer_open(path, &options, &writer, NULL) == CW_OK);
    uint64_t random = trace->count;
    for (size_t at = 0; at < trace->count;) {
        const size_t length = cw_rand_below(&random, CW_BATCH_CAPACITY + 1);
        for (batch.count = 0; batch.count < length && at < trace->count; at++) {
            const cw_record *record = &trace->records[at];
            batch.instructions[batch.count] = record->instructions;
            cw_batch_push(&batch,
                          &(cw_access){record->address, record->pc, record->size, record->kind});
        }
        const cw_span span = cw_batch_span(&batch);
        REQUIRE(cw_writer_put(writer, &span, NULL) == CW_OK);
    }
    return cw_writer_commit(writer, trace->trailing_instructions, NULL);
}

cw_status long_trace_read(long_trace *trace, const char *path, const char *format,
                          cw_error *error) {
    static cw_batch batch;
    cw_reader *reader = NULL;
    *trace = (long_trace){0};
    CW_TRY(cw_reader_open(path, &(cw_reader_options){.format = format, .block_bytes = 64}, &reader,
                          error));
    const cw_trace_traits *traits = cw_reader_traits(reader);
    trace->has_sizes = traits->has_sizes;
    trace->has_pcs = traits->has_pcs;
    trace->has_instructions = traits->has_instructions;
    snprintf(trace->format, sizeof trace->format, "%s", traits->format);
    cw_status status = CW_OK;
    while ((status = cw_reader_next(reader, &batch, error)) == CW_OK && batch.count > 0) {
        for (size_t i = 0; i < batch.count; i++) {
            long_trace_add(trace, (cw_record){batch.address[i], batch.pc[i], batch.instructions[i],
                                              batch.size[i], batch.kind[i]});
        }
    }
    trace->trailing_instructions = cw_reader_trailing_instructions(reader);
    cw_reader_close(reader);
    return status;
}

bool long_traces_match(const long_trace *a, const long_trace *b) {
    bool same = a->count == b->count && a->trailing_instructions == b->trailing_instructions;
    for (size_t i = 0; same && i < a->count; i++) {
        const cw_record *x = &a->records[i], *y = &b->records[i];
        same = x->address == y->address && x->kind == y->kind && x->size == y->size &&
               x->pc == y->pc && x->instructions == y->instructions;
    }
    return same;
}
