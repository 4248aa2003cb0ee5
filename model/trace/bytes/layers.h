/* The sources that decode another source. Each function pushes one onto the stack. */
#ifndef CW_TRACE_BYTES_LAYERS_H
#define CW_TRACE_BYTES_LAYERS_H

#include "trace/bytes/source.h"

/* How much of a stream's start is shown to whatever tells its kind. */
enum { CW_HEAD_BYTES = 6 << 10 };

/* Undoes each compression and archive that the content shows, until `is_trace` claims the bytes
 * or none is left. `*name` is a static name for the packing, or NULL if there was none. */
cw_status cw_unpack(cw_source **source, bool (*is_trace)(const uint8_t *head, size_t size),
                    const char **name, cw_error *error);

/* Turns UTF-16 and UTF-32 into UTF-8, and leaves any other content as it is. */
cw_status cw_decode_text(cw_source **source, cw_error *error);

cw_status cw_push_gzip(cw_source **source, cw_error *error);
cw_status cw_push_zstd(cw_source **source, cw_error *error);
cw_status cw_push_xz(cw_source **source, cw_error *error);
cw_status cw_push_bzip2(cw_source **source, cw_error *error);
cw_status cw_push_compress(cw_source **source, cw_error *error);
cw_status cw_push_zip(cw_source **source, cw_error *error);
cw_status cw_push_tar(cw_source **source, cw_error *error);

/* The two ways in which packed data fails. Each gives the place that `packed` has reached. */
cw_status cw_packing_cut(const cw_source *packed, const char *name, cw_error *error);
cw_status cw_packing_damaged(const cw_source *packed, const char *name, const char *cause,
                             cw_error *error);

#endif
