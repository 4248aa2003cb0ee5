/* Sparse matrix times vector, in compressed rows, iterated. Most entries lie near the diagonal,
 * as in a mesh, and one in eight anywhere. */
#include "kernel.h"

enum { ROWS = 40000, MAX_PER_ROW = 15, BAND = 256 };

static uint32_t row_start[ROWS + 1], column[ROWS * MAX_PER_ROW];
static double value[ROWS * MAX_PER_ROW], vectors[2][ROWS];

static void make_matrix(uint64_t *seed) {
    uint32_t entries = 0;
    for (uint32_t row = 0; row < ROWS; row++) {
        const uint64_t count = 1 + cw_rand_below(seed, MAX_PER_ROW);
        for (uint64_t i = 0; i < count; i++) {
            const uint64_t reach = cw_rand_below(seed, 8) == 0 ? ROWS : BAND;
            column[entries] =
                (uint32_t)((ROWS + row - BAND / 2 + cw_rand_below(seed, reach)) % ROWS);
            value[entries++] = 1 / (double)count;
        }
        row_start[row + 1] = entries;
    }
}

static void multiply(const double *x, double *y) {
    for (uint32_t row = 0; row < ROWS; row++) {
        double sum = 0;
        for (uint32_t entry = row_start[row]; entry < row_start[row + 1]; entry++) {
            sum += value[entry] * x[column[entry]];
        }
        y[row] = sum;
    }
}

int main(int argc, char **argv) {
    uint64_t seed = 2;
    make_matrix(&seed);
    kernel_fill(vectors[0], ROWS, &seed);
    const long passes = kernel_passes(argc, argv);
    for (long pass = 0; pass < passes; pass++) {
        multiply(vectors[pass % 2], vectors[1 - pass % 2]);
    }
    printf("%g\n", vectors[passes % 2][0]);
    return 0;
}
