/* The accelerator as a call of its C. */
#include "hls/spmv/host.h"
#include "hls/spmv/spmv.h"

uint64_t spmv_run(const spmv_problem *problem) {
    spmv((spmv_memory *)problem->memory, problem->rows, problem->starts, problem->columns,
         problem->values, problem->x, problem->y);
    return 0;
}
