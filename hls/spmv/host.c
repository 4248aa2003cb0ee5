/* Makes a seeded matrix, has the accelerator multiply, and checks every word of memory. */
#include "hls/spmv/host.h"

#include "hls/bench/device.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* As in a mesh, most of a row's entries lie near the diagonal. One in FAR_EVERY lies anywhere. */
enum { ROWS = 1024, MIN_ENTRIES = 8, MAX_ENTRIES = 24, BAND = 128, FAR_EVERY = 4 };
enum { LARGEST_LINE_WORDS = 1024, WORDS = (2 * MAX_ENTRIES + 3) * ROWS + LARGEST_LINE_WORDS };
enum { EXIT_DIFFERENCE = 3 };

static _Alignas(cw_hls_beat) uint32_t memory[WORDS];
static uint32_t wanted[WORDS];

void bench_fail(const char *format, ...) {
    va_list values;
    va_start(values, format);
    fputs("the accelerator is wrong: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    exit(EXIT_DIFFERENCE);
}

static uint8_t *bytes_at(uint64_t address, size_t count) {
    if (address > sizeof memory - count) {
        bench_fail("address 0x%" PRIx64 " is outside its arrays", address);
    }
    return (uint8_t *)memory + address;
}

void memory_read(uint64_t address, void *bytes, size_t count) {
    memcpy(bytes, bytes_at(address, count), count);
}

void memory_write(uint64_t address, const void *bytes, size_t count) {
    memcpy(bytes_at(address, count), bytes, count);
}

static uint32_t draw(void) {
    static uint64_t state = 1;
    state = state * UINT64_C(0xD1342543DE82EF95) + 1;
    return (uint32_t)(state >> 32);
}

static spmv_problem make_problem(void) {
    for (uint32_t i = 0; i < WORDS; i++) {
        memory[i] = draw();
    }
    memory[0] = 0;
    for (uint32_t row = 0; row < ROWS; row++) {
        memory[row + 1] = memory[row] + MIN_ENTRIES + draw() % (MAX_ENTRIES - MIN_ENTRIES + 1);
    }
    const uint32_t entries = memory[ROWS];
    spmv_problem problem = {.memory = memory, .rows = ROWS, .starts = 0, .columns = ROWS + 1};
    problem.values = problem.columns + entries;
    problem.x = problem.values + entries;
    problem.y = problem.x + ROWS;
    for (uint32_t row = 0; row < ROWS; row++) {
        for (uint32_t entry = memory[row]; entry < memory[row + 1]; entry++) {
            const uint32_t reach = draw() % FAR_EVERY == 0 ? ROWS : BAND;
            memory[problem.columns + entry] = (row + ROWS + draw() % reach - reach / 2) % ROWS;
        }
    }
    return problem;
}

static void multiply_on_host(const spmv_problem *problem) {
    memcpy(wanted, memory, sizeof memory);
    for (uint32_t row = 0; row < ROWS; row++) {
        wanted[problem->y + row] = 0;
        for (uint32_t entry = memory[row]; entry < memory[row + 1]; entry++) {
            wanted[problem->y + row] += memory[problem->values + entry] *
                                        memory[problem->x + memory[problem->columns + entry]];
        }
    }
}

int main(void) {
    const spmv_problem problem = make_problem();
    multiply_on_host(&problem);
    const uint64_t clocks = spmv_run(&problem);
    for (uint32_t i = 0; i < WORDS; i++) {
        if (memory[i] != wanted[i]) {
            bench_fail("word %" PRIu32 " is %" PRIu32 ", not %" PRIu32
                       "; y starts at word %" PRIu32,
                       i, memory[i], wanted[i], problem.y);
        }
    }
    printf("the right vector for %d rows and %" PRIu32 " entries", ROWS, memory[ROWS]);
    if (clocks != 0) {
        printf(", in %" PRIu64 " clocks", clocks);
    }
    putchar('\n');
    return EXIT_SUCCESS;
}
