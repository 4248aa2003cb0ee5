/* The device as a call of the C top. */
#include "hls/bench/device.h"
#include "hls/cache.h"

cw_hls_response device_request(cw_hls_request request, uint64_t *clocks) {
    cw_hls_response response;
    clockway_hls_cache(NULL, request.op, request.address, request.pc, request.data, request.strobes,
                       &response.data, &response.status, &response.victim);
    *clocks = 0;
    return response;
}
