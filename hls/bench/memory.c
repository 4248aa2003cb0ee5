/* Lines in a hash table, and the checks on each transfer. */
#include "hls/bench/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 1 << 16 };

static memory_line *buckets[BUCKETS];
static memory_traffic expected;
static uint64_t offset; /* of the next transfer, within its line */

uint64_t memory_noise(uint64_t seed) {
    const uint64_t spread = (seed + 1) * UINT64_C(0xD1342543DE82EF95);
    const uint64_t mixed = (spread ^ spread >> 29) * UINT64_C(0xD1342543DE82EF95);
    return mixed ^ mixed >> 32;
}

memory_line *memory_line_at(uint64_t address) {
    const uint64_t start = address - address % CW_HLS_LINE_BYTES;
    memory_line **link = &buckets[memory_noise(start) % BUCKETS];
    while (*link && (*link)->address != start) {
        link = &(*link)->next;
    }
    if (!*link) {
        *link = calloc(1, sizeof **link);
        if (!*link) {
            bench_fail("out of memory");
        }
        (*link)->address = start;
        for (size_t i = 0; i < CW_HLS_LINE_BYTES; i++) {
            (*link)->stored[i] = (*link)->latest[i] = (uint8_t)memory_noise(start + i);
        }
    }
    return *link;
}

void memory_forget(void) {
    for (size_t i = 0; i < BUCKETS; i++) {
        while (buckets[i]) {
            memory_line *line = buckets[i];
            buckets[i] = line->next;
            free(line);
        }
    }
}

void memory_expect(memory_traffic traffic) {
    expected = traffic;
}

/* Returns true if the transfer ends its line. */
static bool check_transfer(const char *verb, uint64_t address, size_t count, uint64_t line) {
    if (address != line + offset || count != CW_HLS_BEAT_BYTES) {
        bench_fail("it %s %zu bytes at 0x%" PRIx64 ", and the model %d at 0x%" PRIx64, verb, count,
                   address, CW_HLS_BEAT_BYTES, line + offset);
    }
    offset = (offset + count) % CW_HLS_LINE_BYTES;
    return offset == 0;
}

void memory_read(uint64_t address, void *bytes, size_t count) {
    if (!expected.reads || expected.lines_written != 0) {
        bench_fail("it reads memory at 0x%" PRIx64 ", where the model does not", address);
    }
    expected.reads = !check_transfer("reads", address, count, expected.read_address);
    memcpy(bytes, memory_line_at(address)->stored + address % CW_HLS_LINE_BYTES, count);
}

void memory_write(uint64_t address, const void *bytes, size_t count) {
    if (expected.lines_written == 0) {
        bench_fail("it writes memory at 0x%" PRIx64 ", where the model does not", address);
    }
    memory_line *line = memory_line_at(address);
    if (expected.writes_any_line && offset == 0) {
        expected.write_address = line->address;
    }
    expected.lines_written -= check_transfer("writes", address, count, expected.write_address);
    if (memcmp(bytes, line->latest + address % CW_HLS_LINE_BYTES, count) != 0) {
        bench_fail("it writes wrong data to memory at 0x%" PRIx64, address);
    }
    memcpy(line->stored + address % CW_HLS_LINE_BYTES, bytes, count);
}

void memory_check_traffic_is_done(void) {
    if (expected.lines_written != 0) {
        bench_fail("it writes less to memory than the model");
    }
    if (expected.reads) {
        bench_fail("it does not read all of the line at 0x%" PRIx64, expected.read_address);
    }
}

void memory_check_nothing_is_stale(void) {
    for (size_t i = 0; i < BUCKETS; i++) {
        for (const memory_line *line = buckets[i]; line; line = line->next) {
            if (memcmp(line->stored, line->latest, CW_HLS_LINE_BYTES) != 0) {
                bench_fail("memory has old data in the line at 0x%" PRIx64, line->address);
            }
        }
    }
}
