/* Zstandard, through libzstd, which unlike libarchive can be told to take `zstd --long`. */
#include "trace/bytes/layers.h"

#include <stdlib.h>
#include <zstd.h>
#include <zstd_errors.h>

typedef struct {
    ZSTD_DCtx *context;
    bool between_frames;
} zstd_state;

static cw_status read_zstd(cw_source *source, uint8_t *into, size_t room, size_t *got,
                           cw_error *error) {
    zstd_state *zstd = source->state;
    cw_source *packed = source->inner;
    ZSTD_outBuffer out = {into, room, 0};
    while (out.pos == 0) {
        CW_TRY(cw_source_fill(packed, 1, error));
        ZSTD_inBuffer in = {packed->next, cw_source_available(packed), 0};
        if (in.size == 0 && zstd->between_frames) {
            break;
        }
        const size_t result = ZSTD_decompressStream(zstd->context, &out, &in);
        if (ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation) {
            return cw_fail(error, CW_FAILED, "out of memory for the window of the zstd data");
        }
        if (ZSTD_isError(result)) {
            packed->next = packed->end;
            return cw_packing_damaged(packed, "zstd", ZSTD_getErrorName(result), error);
        }
        packed->next += in.pos;
        zstd->between_frames = result == 0;
        if (in.size == 0 && out.pos == 0 && !zstd->between_frames) {
            return cw_packing_cut(packed, "zstd", error);
        }
    }
    *got = out.pos;
    return CW_OK;
}

static void release_zstd(void *state) {
    zstd_state *zstd = state;
    ZSTD_freeDCtx(zstd->context);
    free(zstd);
}

cw_status cw_push_zstd(cw_source **source, cw_error *error) {
    static const cw_source_kind kind = {read_zstd, release_zstd};
    zstd_state *zstd = calloc(1, sizeof *zstd);
    if (zstd) {
        zstd->context = ZSTD_createDCtx();
    }
    if (!zstd || !zstd->context) {
        free(zstd);
        return cw_out_of_memory(error);
    }
    ZSTD_DCtx_setParameter(zstd->context, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    return cw_source_push(source, &kind, zstd, error);
}
