/* The stand-alone cache: one call is one request, and its response. */
#ifndef CW_HLS_CACHE_H
#define CW_HLS_CACHE_H

#include "hls/types.h"

/* The arguments are the fields of a cw_hls_request and a cw_hls_response. The first call must be a
 * CW_HLS_RESET. */
void clockway_hls_cache(cw_hls_beat *memory, uint8_t op, cw_hls_address address, uint64_t pc,
                        cw_hls_word write_data, uint8_t strobes, cw_hls_word *read_data,
                        uint8_t *status, cw_hls_address *victim);

#endif
