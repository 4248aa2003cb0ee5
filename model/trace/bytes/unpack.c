/* Tells compressions and archives by their first bytes, and stacks their decoders. */
#include "trace/bytes/layers.h"

#include <inttypes.h>
#include <string.h>

/* Enough for a compressed trace in a compressed archive. It stops a zip that holds itself. */
enum { MAX_LAYERS = 4 };

typedef struct {
    const char *name, *name_over_tar;
    size_t offset, length;
    const char *magic;
    cw_status (*push)(cw_source **source, cw_error *error); /* NULL: known, but not read */
} packing;

/* Tar comes first, since it opens with a file's name, which may be anything. */
static const packing packings[] = {
    {"tar", "tar", 257, 6, "ustar\0", cw_push_tar},
    {"tar", "tar", 257, 8, "ustar  \0", cw_push_tar},
    {"zip", "zip", 0, 4, "PK\3\4", cw_push_zip},
    {"zip", "zip", 0, 4, "PK\5\6", cw_push_zip},
    {"gzip", "tar+gzip", 0, 2, "\x1f\x8b", cw_push_gzip},
    {"compress", "tar+compress", 0, 2, "\x1f\x9d", cw_push_compress},
    {"xz", "tar+xz", 0, 5, "\xfd\x37zXZ", cw_push_xz},
    {"zstd", "tar+zstd", 0, 4, "\x28\xb5\x2f\xfd", cw_push_zstd},
    {"zstd", "tar+zstd", 0, 4, "\x50\x2a\x4d\x18", cw_push_zstd}, /* as pzstd begins */
    {"bzip2", "tar+bzip2", 0, 3, "BZh", cw_push_bzip2},
    {"lz4", NULL, 0, 4, "\x04\x22\x4d\x18", NULL},
    {"7z", NULL, 0, 6, "7z\xbc\xaf\x27\x1c", NULL},
    {"rar", NULL, 0, 6, "Rar!\x1a\x07", NULL},
};

static const packing *find_packing(const uint8_t *head, size_t size) {
    for (size_t i = 0; i < CW_COUNT_OF(packings); i++) {
        const packing *known = &packings[i];
        if (size >= known->offset + known->length &&
            memcmp(head + known->offset, known->magic, known->length) == 0) {
            return known;
        }
    }
    return NULL;
}

cw_status cw_unpack(cw_source **source, bool (*is_trace)(const uint8_t *head, size_t size),
                    const char **name, cw_error *error) {
    const packing *outermost = NULL;
    *name = NULL;
    for (unsigned layers = 0;; layers++) {
        CW_TRY(cw_source_fill(*source, CW_HEAD_BYTES, error));
        const size_t size = cw_source_available(*source);
        const packing *found = find_packing((*source)->next, size);
        /* An archive can store a binary trace as it is, and so pass for one. */
        const bool archive = found && (found->push == cw_push_tar || found->push == cw_push_zip);
        if (!found || (!archive && is_trace((*source)->next, size))) {
            return CW_OK;
        }
        if (!found->push) {
            return cw_fail(error, CW_FAILED,
                           "%s is not read: unpack it first, or use gzip, xz, zstd or bzip2",
                           found->name);
        }
        if (layers == MAX_LAYERS) {
            return cw_fail(error, CW_FAILED, "packed more than %d times over, which is the limit",
                           MAX_LAYERS);
        }
        if (!outermost) {
            outermost = found;
            *name = found->name;
        } else if (found->push == cw_push_tar) {
            *name = outermost->name_over_tar;
        }
        CW_TRY(found->push(source, error));
    }
}

cw_status cw_packing_cut(const cw_source *packed, const char *name, cw_error *error) {
    return cw_fail(error, CW_FAILED, "the %s data is cut short (truncated) at byte %" PRIu64, name,
                   packed->produced);
}

cw_status cw_packing_damaged(const cw_source *packed, const char *name, const char *cause,
                             cw_error *error) {
    return cw_fail(error, CW_FAILED, "the %s data is damaged at or before byte %" PRIu64 ": %s",
                   name, cw_source_offset(packed), cause);
}
