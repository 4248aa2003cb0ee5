/* The stand-alone cache's top, and its ports for each tool. */
#include "hls/cache.h"

#include "hls/access.h"

#ifdef __BAMBU__
#pragma HLS interface port = memory mode = m_axi offset = direct bundle = memory
#pragma HLS interface port = read_data mode = valid
#pragma HLS interface port = status mode = valid
#pragma HLS interface port = victim mode = valid
#endif
void clockway_hls_cache(cw_hls_beat *memory, uint8_t op, cw_hls_address address, uint64_t pc,
                        cw_hls_word write_data, uint8_t strobes, cw_hls_word *read_data,
                        uint8_t *status, cw_hls_address *victim) {
#ifdef __SYNTHESIS__
#pragma HLS interface mode = m_axi port = memory offset = direct bundle = memory
#pragma HLS interface mode = ap_vld port = read_data
#pragma HLS interface mode = ap_vld port = status
#pragma HLS interface mode = ap_vld port = victim
#endif
    const cw_hls_request request = {address, pc, write_data, op, strobes};
    cw_hls_response response = cw_hls_try_hit(request);
    if (!(response.status & CW_HLS_HIT)) {
        if (op == CW_HLS_RESET) {
            cw_hls_reset();
        } else if (op == CW_HLS_FLUSH) {
            cw_hls_flush(memory);
        } else {
            response = cw_hls_go_to_memory(memory, request);
        }
    }
    *read_data = response.data;
    *status = response.status;
    *victim = response.victim;
}
