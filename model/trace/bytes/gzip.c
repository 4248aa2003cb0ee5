/* gzip, through zlib: libarchive does not check the CRC. Joined members read as one stream. */
#include "trace/bytes/layers.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { GZIP_ONLY_WINDOW_BITS = 16 + MAX_WBITS };

typedef struct {
    z_stream stream;
    bool between_members;
} gzip_state;

static const char *cause_of(const z_stream *stream, int result) {
    if (!stream->msg) {
        return zError(result);
    }
    return strcmp(stream->msg, "incorrect data check") == 0 ? "its CRC checksum fails"
                                                            : stream->msg;
}

static cw_status read_gzip(cw_source *source, uint8_t *into, size_t room, size_t *got,
                           cw_error *error) {
    gzip_state *gzip = source->state;
    cw_source *packed = source->inner;
    z_stream *stream = &gzip->stream;
    stream->next_out = into;
    stream->avail_out = (uInt)room;
    while (stream->avail_out == room) {
        CW_TRY(cw_source_fill(packed, 1, error));
        if (gzip->between_members) {
            if (cw_source_available(packed) == 0) {
                break;
            }
            if (*packed->next == 0) { /* tapes and some copiers pad with zeros */
                packed->next++;
                continue;
            }
            inflateReset(stream);
        }
        stream->next_in = packed->next;
        stream->avail_in = (uInt)cw_source_available(packed);
        const int result = inflate(stream, Z_NO_FLUSH);
        packed->next = packed->end - stream->avail_in;
        if (result == Z_BUF_ERROR) {
            return cw_packing_cut(packed, "gzip", error);
        }
        if (result != Z_OK && result != Z_STREAM_END) {
            return cw_packing_damaged(packed, "gzip", cause_of(stream, result), error);
        }
        gzip->between_members = result == Z_STREAM_END;
    }
    *got = room - stream->avail_out;
    return CW_OK;
}

static void release_gzip(void *state) {
    gzip_state *gzip = state;
    inflateEnd(&gzip->stream);
    free(gzip);
}

cw_status cw_push_gzip(cw_source **source, cw_error *error) {
    static const cw_source_kind kind = {read_gzip, release_gzip};
    gzip_state *gzip = calloc(1, sizeof *gzip);
    if (!gzip || inflateInit2(&gzip->stream, GZIP_ONLY_WINDOW_BITS) != Z_OK) {
        free(gzip);
        return cw_out_of_memory(error);
    }
    return cw_source_push(source, &kind, gzip, error);
}
