/* Goes through a file in memory, so that the reader runs just as it does for a user. */
#include "read_trace.h"

#include "base/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void keep(const cw_batch *batch, size_t most, trace_reading *reading) {
    const cw_span span = cw_batch_span(batch);
    for (size_t i = 0; i < span.count && reading->count < most; i++, reading->count++) {
        cw_access access = cw_span_at(&span, i);
        const uint64_t instructions = span.instructions ? span.instructions[i] : 0;
        reading->sound = reading->sound && span.kind[i] < CW_KINDS && access.size >= 1 &&
                         access.size <= CW_MAX_ACCESS_BYTES &&
                         access.size - 1 <= UINT64_MAX - access.address;
        const uint64_t fields[] = {access.address, access.kind, access.size, access.pc,
                                   instructions};
        for (size_t k = 0; k < CW_COUNT_OF(fields); k++) {
            uint64_t mixed = reading->digest ^ fields[k];
            reading->digest = cw_rand(&mixed);
        }
        if (reading->count < READING_KEEPS) {
            access.size = span.size ? access.size : 0;
            reading->first[reading->count] = access;
            reading->instructions[reading->count] = instructions;
        }
    }
}

static cw_status read_all(cw_reader *reader, size_t most, trace_reading *reading) {
    static cw_batch batch;
    reading->format = cw_reader_traits(reader)->format;
    do {
        CW_TRY(cw_reader_next(reader, &batch, &reading->error));
        keep(&batch, most, reading);
    } while (batch.count > 0 && reading->count < most);
    reading->trailing_instructions = cw_reader_trailing_instructions(reader);
    return CW_OK;
}

/* The reader looks at the environment when it opens. A choice made for the whole test stands. */
static cw_status open_reader(const char *path, const trace_request *request, cw_reader **reader,
                             cw_error *error) {
    static const char variable[] = "CLOCKWAY_PORTABLE";
    const bool switched = request->portable && !getenv(variable) && setenv(variable, "1", 0) == 0;
    const cw_reader_options options = {request->format, request->radix, 64, {NULL, NULL}};
    const cw_status status = cw_reader_open(path, &options, reader, error);
    if (switched) {
        unsetenv(variable);
    }
    return status;
}

void read_trace(const void *bytes, size_t size, const trace_request *request,
                trace_reading *reading) {
    const int file = memfd_create("trace", 0);
    if (file < 0 || write(file, bytes, size) != (ssize_t)size) {
        perror("cannot make a file in memory");
        abort();
    }
    char path[32];
    const size_t name_length = (size_t)snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    *reading = (trace_reading){.sound = true};
    cw_reader *reader = NULL;
    reading->status = open_reader(path, request, &reader, &reading->error);
    if (reading->status == CW_OK) {
        reading->status = read_all(reader, request->most ? request->most : SIZE_MAX, reading);
    }
    cw_reader_close(reader);
    close(file);
    char *message = reading->error.message;
    if (strncmp(message, path, name_length) == 0) {
        memmove(message, message + name_length, strlen(message + name_length) + 1);
    }
}

bool same_reading(const trace_reading *a, const trace_reading *b) {
    return a->status == b->status && a->count == b->count && a->digest == b->digest &&
           strcmp(a->error.message, b->error.message) == 0;
}
