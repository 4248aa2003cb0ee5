/* Breadth-first search of a directed graph in compressed rows, from a new root in each pass.
 * Edges favour the low-numbered vertices, so that a few are hubs. */
#include "kernel.h"

#include <string.h>

enum { VERTICES = 200000, MAX_DEGREE = 15 };

static uint32_t first_edge[VERTICES + 1], target[VERTICES * MAX_DEGREE], queue[VERTICES];
static uint32_t depth[VERTICES]; /* 0 until the vertex is reached */

static void make_graph(uint64_t *seed) {
    uint32_t edges = 0;
    for (uint32_t vertex = 0; vertex < VERTICES; vertex++) {
        for (uint64_t left = 1 + cw_rand_below(seed, MAX_DEGREE); left > 0; left--) {
            const uint64_t draw = cw_rand_below(seed, VERTICES);
            target[edges++] = (uint32_t)(draw * draw * draw / VERTICES / VERTICES);
        }
        first_edge[vertex + 1] = edges;
    }
}

/* Returns how many vertices it reached. */
static uint32_t search(uint32_t root) {
    memset(depth, 0, sizeof depth);
    depth[root] = 1;
    queue[0] = root;
    uint32_t tail = 1;
    for (uint32_t head = 0; head < tail; head++) {
        const uint32_t vertex = queue[head];
        for (uint32_t edge = first_edge[vertex]; edge < first_edge[vertex + 1]; edge++) {
            if (depth[target[edge]] == 0) {
                depth[target[edge]] = depth[vertex] + 1;
                queue[tail++] = target[edge];
            }
        }
    }
    return tail;
}

int main(int argc, char **argv) {
    uint64_t seed = 4;
    make_graph(&seed);
    unsigned long reached = 0;
    for (long pass = kernel_passes(argc, argv); pass > 0; pass--) {
        reached += search((uint32_t)cw_rand_below(&seed, VERTICES));
    }
    printf("%lu\n", reached);
    return 0;
}
