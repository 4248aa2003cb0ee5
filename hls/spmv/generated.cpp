/* The accelerator as the Verilog that Bambu made of it. */
#include "hls/bench/verilated_design.h"
#include "hls/spmv/host.h"

uint64_t spmv_run(const spmv_problem *problem) {
    /* Each access a miss that writes one line and reads another. */
    const uint64_t patience =
        (Design::setting("MEM_LATENCY") + 100) * CW_HLS_LINE_WORDS * 4 * problem->y;
    Design design;
    design.top.rows = problem->rows;
    design.top.starts = problem->starts;
    design.top.columns = problem->columns;
    design.top.values = problem->values;
    design.top.x = problem->x;
    design.top.y = problem->y;
    return design.call(patience, [] {});
}
