/* Dense matrix multiply, C += A B, in tiles of which three fit in an L1. */
#include "kernel.h"

enum { N = 480, TILE = 32 };

static double a[N * N], b[N * N], c[N * N];

static void multiply_tiles(int row, int column, int depth) {
    for (int i = row; i < row + TILE; i++) {
        for (int k = depth; k < depth + TILE; k++) {
            for (int j = column; j < column + TILE; j++) {
                c[i * N + j] += a[i * N + k] * b[k * N + j];
            }
        }
    }
}

int main(int argc, char **argv) {
    uint64_t seed = 1;
    kernel_fill(a, N * N, &seed);
    kernel_fill(b, N * N, &seed);
    for (long pass = kernel_passes(argc, argv); pass > 0; pass--) {
        for (int row = 0; row < N; row += TILE) {
            for (int column = 0; column < N; column += TILE) {
                for (int depth = 0; depth < N; depth += TILE) {
                    multiply_tiles(row, column, depth);
                }
            }
        }
    }
    printf("%g\n", c[cw_rand_below(&seed, N * N)]);
    return 0;
}
