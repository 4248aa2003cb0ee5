/* A seven-point Jacobi stencil on a cube, back and forth between two grids. */
#include "kernel.h"

enum { SIDE = 60, PLANE = SIDE * SIDE, CELLS = SIDE * PLANE };

static double grids[2][CELLS];

static void relax(const double *restrict from, double *restrict to) {
    for (int z = 1; z < SIDE - 1; z++) {
        for (int y = 1; y < SIDE - 1; y++) {
            for (int x = 1; x < SIDE - 1; x++) {
                const int at = z * PLANE + y * SIDE + x;
                to[at] = (from[at] + from[at - 1] + from[at + 1] + from[at - SIDE] +
                          from[at + SIDE] + from[at - PLANE] + from[at + PLANE]) /
                         7;
            }
        }
    }
}

int main(int argc, char **argv) {
    uint64_t seed = 3;
    kernel_fill(grids[0], CELLS, &seed);
    const long passes = kernel_passes(argc, argv);
    for (long pass = 0; pass < passes; pass++) {
        relax(grids[pass % 2], grids[1 - pass % 2]);
    }
    printf("%g\n", grids[passes % 2][CELLS / 2 + PLANE / 2 + SIDE / 2]);
    return 0;
}
