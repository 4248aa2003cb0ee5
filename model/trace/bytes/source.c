/* The window that every source shares, and the source that reads a file or a pipe. */
#include "trace/bytes/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Small enough that the bytes are still in the processor's L2 when they are parsed. */
enum { READ_BYTES = 64 << 10 };

cw_status cw_source_push(cw_source **source, const cw_source_kind *kind, void *state,
                         cw_error *error) {
    cw_source *top = calloc(1, sizeof *top);
    if (!top) {
        kind->release(state);
        return cw_out_of_memory(error);
    }
    top->next = top->end = top->buffer + CW_SOURCE_MARGIN;
    top->inner = *source;
    top->state = state;
    top->kind = kind;
    *source = top;
    return CW_OK;
}

void cw_source_close(cw_source *source) {
    while (source) {
        cw_source *inner = source->inner;
        source->kind->release(source->state);
        free(source);
        source = inner;
    }
}

cw_status cw_source_fill(cw_source *source, size_t want, cw_error *error) {
    size_t held = cw_source_available(source);
    if (held >= want || source->ended) {
        return CW_OK;
    }
    source->next = memmove(source->buffer + CW_SOURCE_MARGIN, source->next, held);
    source->end = source->next + held;
    while (held < want && !source->ended && !source->failed) {
        const size_t room = CW_SOURCE_CAPACITY - held;
        size_t got = 0;
        if (source->kind->read(source, source->end, room < READ_BYTES ? room : READ_BYTES, &got,
                               &source->fault) != CW_OK) {
            source->failed = true;
            break;
        }
        source->ended = got == 0;
        source->end += got;
        source->produced += got;
        held += got;
    }
    return source->failed ? cw_fail(error, CW_FAILED, "%s", source->fault.message) : CW_OK;
}

cw_status cw_source_drain(cw_source *source, uint64_t most, cw_error *error) {
    const uint64_t start = source->produced;
    source->next = source->end;
    while (!source->ended && source->produced - start < most) {
        CW_TRY(cw_source_fill(source, 1, error));
        source->next = source->end;
    }
    return CW_OK;
}

typedef struct {
    int descriptor;
    uint64_t size; /* 0 unless it is a regular file */
} open_file;

static cw_status read_file(cw_source *source, uint8_t *into, size_t room, size_t *got,
                           cw_error *error) {
    const open_file *file = source->state;
    for (;;) {
        const ssize_t count = read(file->descriptor, into, room);
        if (count >= 0) {
            *got = (size_t)count;
            return CW_OK;
        }
        if (errno == EAGAIN) { /* some parents hand down a pipe that does not block */
            struct pollfd wait = {file->descriptor, POLLIN, 0};
            poll(&wait, 1, -1);
        } else if (errno != EINTR) {
            return cw_fail(error, CW_FAILED, "cannot read: %s", strerror(errno));
        }
    }
}

static void release_file(void *state) {
    open_file *file = state;
    close(file->descriptor);
    free(file);
}

cw_status cw_source_open(const char *path, cw_source **source, cw_error *error) {
    static const cw_source_kind kind = {read_file, release_file};
    *source = NULL;
    const int descriptor = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                  : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return cw_fail(error, CW_FAILED, "cannot open: %s", strerror(errno));
    }
    open_file *file = malloc(sizeof *file);
    if (!file) {
        close(descriptor);
        return cw_out_of_memory(error);
    }
    struct stat facts;
    const bool regular = fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode);
    *file = (open_file){descriptor, regular ? (uint64_t)facts.st_size : 0};
    return cw_source_push(source, &kind, file, error);
}

double cw_source_progress(const cw_source *source) {
    while (source->inner) {
        source = source->inner;
    }
    const open_file *file = source->state;
    if (file->size == 0) {
        return -1;
    }
    const uint64_t taken = cw_source_offset(source);
    return taken < file->size ? (double)taken / (double)file->size : 1;
}
