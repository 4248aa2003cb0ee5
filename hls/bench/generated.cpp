/* The device as the Verilog that Bambu made of the C top. */
#include "hls/bench/verilated_design.h"

cw_hls_response device_request(cw_hls_request request, uint64_t *clocks) {
    static Design design;
    /* A flush of a cache that is all dirty, with room for stalls. */
    static const uint64_t patience =
        (Design::setting("MEM_LATENCY") + 1000) *
        (uint64_t{CW_HLS_SETS} * CW_HLS_WAYS * CW_HLS_LINE_WORDS + CW_HLS_TABLE_ENTRIES + 100);
    Vtop &top = design.top;
    top.op = request.op;
    top.address = request.address;
    top.pc = request.pc;
    top.write_data = request.data;
    top.strobes = request.strobes;
    cw_hls_response response{};
    *clocks = design.call(patience, [&] {
        response.data = top.read_data_vld ? top.read_data : response.data;
        response.status = top.status_vld ? top.status : response.status;
        response.victim = top.victim_vld ? top.victim : response.victim;
    });
    return response;
}
