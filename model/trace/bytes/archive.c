/* xz, bzip2, compress, zip and tar, through libarchive. Each source enables one filter or one
 * format and no more, so that libarchive never guesses at the content. */
#include "trace/bytes/layers.h"
#include "trace/excerpt.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdlib.h>
#include <string.h>

enum { ZIP_END_MARK = 0x504b0506, ZIP_END_BYTES = 22 };

typedef enum { STREAM, TAR, ZIP } container;

typedef struct {
    const char *name;
    container container;
    struct archive *archive;
    cw_source *packed;
    bool started;
    bool starved; /* libarchive has asked for bytes past the end */
    cw_excerpt member;
    uint32_t last_four; /* of a zip's bytes */
    uint64_t zip_end;   /* where the latest end-of-directory record would stop, or 0 */
} archive_state;

/* libarchive streams a zip without a look at the directory, so it misses a cut there. */
static void watch_for_zip_end(archive_state *state) {
    const cw_source *packed = state->packed;
    for (const uint8_t *at = packed->next; at < packed->end; at++) {
        state->last_four = state->last_four << 8 | *at;
        if (state->last_four == ZIP_END_MARK) {
            state->zip_end = packed->produced - (uint64_t)(packed->end - at) - 3 + ZIP_END_BYTES;
        }
    }
}

static la_ssize_t supply(struct archive *archive, void *context, const void **bytes) {
    (void)archive;
    archive_state *state = context;
    cw_source *packed = state->packed;
    if (cw_source_fill(packed, 1, NULL) != CW_OK) {
        return ARCHIVE_FATAL;
    }
    if (state->container == ZIP) {
        watch_for_zip_end(state);
    }
    const size_t size = cw_source_available(packed);
    *bytes = packed->next;
    packed->next = packed->end;
    state->starved = size == 0;
    return (la_ssize_t)size;
}

static cw_status explain(const archive_state *state, cw_error *error) {
    if (state->packed->failed) {
        return cw_fail(error, CW_FAILED, "%s", state->packed->fault.message);
    }
    const char *cause = archive_error_string(state->archive);
    if (state->starved && !(cause && strstr(cause, "CRC"))) {
        return cw_packing_cut(state->packed, state->name, error);
    }
    cause = cause ? cause : "it does not decode";
    const cw_excerpt safe = cw_excerpt_of(cause, strcspn(cause, "\n"));
    return cw_packing_damaged(state->packed, state->name, safe.text, error);
}

/* macOS puts these beside each file that it packs. */
static bool is_finder_litter(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *base = slash ? slash + 1 : path;
    return strncmp(base, "._", 2) == 0 || strcmp(base, ".DS_Store") == 0;
}

/* Moves to the next regular file, if there is one. */
static cw_status next_member(archive_state *state, bool *found, cw_excerpt *name, cw_error *error) {
    for (;;) {
        struct archive_entry *entry = NULL;
        const int result = archive_read_next_header(state->archive, &entry);
        *found = result != ARCHIVE_EOF;
        if (!*found) {
            return CW_OK;
        }
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN) { /* it warns of foreign names */
            return explain(state, error);
        }
        const char *path = archive_entry_pathname(entry);
        path = path ? path : "";
        if (archive_entry_filetype(entry) == AE_IFREG && !is_finder_litter(path)) {
            *name = cw_excerpt_of(path, strlen(path));
            return archive_entry_is_encrypted(entry)
                       ? cw_fail(error, CW_FAILED, "the %s archive is encrypted: unpack it first",
                                 state->name)
                       : CW_OK;
        }
    }
}

static cw_status start(archive_state *state, cw_error *error) {
    state->started = true;
    if (archive_read_open(state->archive, state, NULL, supply, NULL) != ARCHIVE_OK) {
        return explain(state, error);
    }
    if (state->container == STREAM && archive_filter_count(state->archive) < 2) {
        return cw_packing_damaged(state->packed, state->name, "its header is wrong or cut", error);
    }
    bool found = false;
    CW_TRY(next_member(state, &found, &state->member, error));
    return found || state->container == STREAM
               ? CW_OK
               : cw_fail(error, CW_FAILED, "the %s archive holds no file", state->name);
}

/* Checks all that follows the trace, up to the last byte of the file. */
static cw_status finish(archive_state *state, cw_error *error) {
    if (state->container == STREAM) {
        CW_TRY(cw_source_fill(state->packed, 1, error));
        const bool whole =
            (uint64_t)archive_filter_bytes(state->archive, -1) == state->packed->produced;
        return whole ? CW_OK
                     : cw_packing_damaged(state->packed, state->name,
                                          "other bytes follow the end of the stream", error);
    }
    bool found = false;
    cw_excerpt second;
    CW_TRY(next_member(state, &found, &second, error));
    if (found) {
        return cw_fail(error, CW_FAILED,
                       "the %s archive holds more than one file (%s, %s): unpack the one to read",
                       state->name, state->member.text, second.text);
    }
    const void *rest = NULL;
    while (!state->starved) {
        if (supply(NULL, state, &rest) < 0) {
            return explain(state, error);
        }
    }
    const bool cut = state->container == ZIP &&
                     (state->zip_end == 0 || state->zip_end > state->packed->produced);
    return cut ? cw_packing_cut(state->packed, state->name, error) : CW_OK;
}

static cw_status read_archive(cw_source *source, uint8_t *into, size_t room, size_t *got,
                              cw_error *error) {
    archive_state *state = source->state;
    if (!state->started) {
        CW_TRY(start(state, error));
    }
    const bool empty = archive_format(state->archive) == ARCHIVE_FORMAT_EMPTY;
    const la_ssize_t count = empty ? 0 : archive_read_data(state->archive, into, room);
    if (count < 0) {
        return explain(state, error);
    }
    *got = (size_t)count;
    return count == 0 ? finish(state, error) : CW_OK;
}

static void release_archive(void *context) {
    archive_state *state = context;
    archive_read_free(state->archive);
    free(state);
}

static cw_status push(cw_source **source, const char *name, container holder,
                      int (*enable)(struct archive *), cw_error *error) {
    static const cw_source_kind kind = {read_archive, release_archive};
    archive_state *state = malloc(sizeof *state);
    struct archive *archive = state ? archive_read_new() : NULL;
    if (!archive) {
        free(state);
        return cw_out_of_memory(error);
    }
    *state =
        (archive_state){.name = name, .container = holder, .archive = archive, .packed = *source};
    if (holder == STREAM) {
        archive_read_support_format_raw(archive);
        archive_read_support_format_empty(archive);
    }
    if (enable(archive) != ARCHIVE_OK) {
        release_archive(state);
        return cw_fail(error, CW_FAILED, "this system's libarchive was built without %s", name);
    }
    return cw_source_push(source, &kind, state, error);
}

cw_status cw_push_xz(cw_source **source, cw_error *error) {
    return push(source, "xz", STREAM, archive_read_support_filter_xz, error);
}

cw_status cw_push_bzip2(cw_source **source, cw_error *error) {
    return push(source, "bzip2", STREAM, archive_read_support_filter_bzip2, error);
}

cw_status cw_push_compress(cw_source **source, cw_error *error) {
    return push(source, "compress", STREAM, archive_read_support_filter_compress, error);
}

cw_status cw_push_zip(cw_source **source, cw_error *error) {
    return push(source, "zip", ZIP, archive_read_support_format_zip_streamable, error);
}

cw_status cw_push_tar(cw_source **source, cw_error *error) {
    return push(source, "tar", TAR, archive_read_support_format_tar, error);
}
