/* Packs accesses into the payload of a cwt block. */
#ifndef CW_TRACE_CWT_ENCODE_H
#define CW_TRACE_CWT_ENCODE_H

#include "base/batch.h"
#include "base/error.h"

typedef struct cw_cwt_encoder cw_cwt_encoder;

typedef struct {
    size_t accesses;
    uint8_t *bytes;
    size_t length;
} cw_cwt_block;

/* `effort` is a zstd level, or 0 to put the speed of reading first. NULL when out of memory. */
cw_cwt_encoder *cw_cwt_encoder_create(unsigned effort);
/* Takes NULL. */
void cw_cwt_encoder_destroy(cw_cwt_encoder *encoder);

/* The span holds from 1 to CW_CWT_MAX_ACCESSES accesses. The block takes at least the first, and
 * is good until the next call. */
cw_status cw_cwt_encode(cw_cwt_encoder *encoder, const cw_span *accesses, cw_cwt_block *block,
                        cw_error *error);

#endif
