/* Between the accelerator's bench and the accelerator, as C or as Verilog. */
#ifndef CW_HLS_SPMV_HOST_H
#define CW_HLS_SPMV_HOST_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The arguments of spmv(). */
typedef struct {
    uint32_t *memory;
    uint32_t rows, starts, columns, values, x, y;
} spmv_problem;

/* Returns the clocks that it took, or 0 where there is no clock. */
uint64_t spmv_run(const spmv_problem *problem);

#ifdef __cplusplus
}
#endif

#endif
