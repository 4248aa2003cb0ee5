/* Unpacks the payload of a cwt block into batches. It trusts nothing in the payload. */
#ifndef CW_TRACE_CWT_DECODE_H
#define CW_TRACE_CWT_DECODE_H

#include "base/batch.h"
#include "base/error.h"

typedef struct cw_cwt_decoder cw_cwt_decoder;

/* `fields` is the tag of the file's first chunk. NULL when out of memory. */
cw_cwt_decoder *cw_cwt_decoder_create(unsigned fields);
/* Takes NULL. */
void cw_cwt_decoder_destroy(cw_cwt_decoder *decoder);

/* Starts a block of 1 to CW_CWT_MAX_ACCESSES accesses. The payload is not kept. */
cw_status cw_cwt_decoder_load(cw_cwt_decoder *decoder, size_t accesses, const uint8_t *payload,
                              size_t length, cw_error *error);
/* Sets the batch's count and fills its arrays. The count is 0 when the block is used up. */
cw_status cw_cwt_decode(cw_cwt_decoder *decoder, cw_batch *batch, cw_error *error);

#endif
