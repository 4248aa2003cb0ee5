/* Replays references.txt through the device. Hits, ways, victims and traffic must be what the
 * simulator wrote there, and data what a memory with no cache would give. */
#include "hls/bench/memory.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_BAD_CALL = 2, EXIT_DIFFERENCE = 3, REFERENCES_BEFORE_RESET = 1000 };

/* One line of the file. A flush has only `op` and `written`. */
typedef struct {
    uint64_t op, address, size, pc;
    uint64_t hit, way, evicted, victim, written;
} reference;

typedef struct {
    uint64_t references, hits, lines_read, lines_written;
    uint64_t clocks, read_hit_clocks, write_hit_clocks; /* the last two are the slowest */
} tally;

static const char *path;
static uint64_t line_number;
static tally counted;

void bench_fail(const char *format, ...) {
    va_list values;
    va_start(values, format);
    fprintf(stderr, "%s:%" PRIu64 ": the cache differs: ", path, line_number);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    exit(EXIT_DIFFERENCE);
}

static _Noreturn void refuse(const char *cause) {
    fprintf(stderr, "%s:%" PRIu64 ": %s\n", path, line_number, cause);
    exit(EXIT_FAILURE);
}

static reference read_reference(FILE *file) {
    char text[512];
    do {
        line_number++;
        if (!fgets(text, sizeof text, file)) {
            refuse("the file ends before its closing flush");
        }
    } while (text[0] == '#');
    uint64_t field[9];
    char *rest = text;
    for (size_t i = 0; i < sizeof field / sizeof *field; i++) {
        const char *start = rest;
        field[i] = strtoull(start, &rest, 16);
        if (rest == start) {
            refuse("expected nine hexadecimal fields");
        }
    }
    const reference next = {field[0], field[1], field[2], field[3], field[4],
                            field[5], field[6], field[7], field[8]};
    if (next.op > CW_HLS_FLUSH ||
        next.size > CW_HLS_LINE_BYTES - next.address % CW_HLS_LINE_BYTES) {
        refuse("this is no reference of the cache in clockway_config.h");
    }
    return next;
}

static void compare(const char *what, uint64_t found, uint64_t wanted) {
    if (found != wanted) {
        bench_fail("%s is 0x%" PRIx64 ", and the model has 0x%" PRIx64, what, found, wanted);
    }
}

static cw_hls_response send(cw_hls_request request) {
    uint64_t clocks = 0;
    const cw_hls_response response = device_request(request, &clocks);
    memory_check_traffic_is_done();
    counted.clocks += clocks;
    const uint32_t op = request.op & CW_HLS_OP_MASK;
    if (op <= CW_HLS_WRITEBACK && (response.status & CW_HLS_HIT)) {
        uint64_t *slowest =
            op == CW_HLS_READ ? &counted.read_hit_clocks : &counted.write_hit_clocks;
        *slowest = clocks > *slowest ? clocks : *slowest;
    }
    return response;
}

static void check_outcome(const reference *wanted, cw_hls_response response) {
    compare("hit", (response.status & CW_HLS_HIT) != 0, wanted->hit);
    compare("the way", response.status >> CW_HLS_WAY_SHIFT, wanted->way);
    compare("evicted", (response.status & CW_HLS_EVICTED) != 0, wanted->evicted);
    compare("the victim", response.victim, wanted->victim);
    compare("wrote back", (response.status & CW_HLS_WROTE_BACK) != 0, wanted->written);
}

/* Sends the part of the reference that lies in the word at `offset` of its line. */
static cw_hls_response move_word(const reference *next, uint64_t op, uint64_t offset) {
    memory_line *line = memory_line_at(next->address);
    const cw_hls_address address = (cw_hls_address)(line->address + offset);
    cw_hls_request request = {.address =
                                  address > next->address ? address : (cw_hls_address)next->address,
                              .pc = next->pc,
                              .data = (cw_hls_word)memory_noise(line_number ^ offset << 40),
                              .op = (uint8_t)op};
    uint64_t latest = 0;
    for (uint32_t lane = 0; lane < CW_HLS_WORD_BYTES; lane++) {
        latest |= (uint64_t)line->latest[offset + lane] << 8 * lane;
        request.strobes |= (uint8_t)((address + lane - next->address < next->size) << lane);
    }
    const cw_hls_response response = send(request);
    if (next->op == CW_HLS_READ) {
        compare("the data read", response.data, latest);
    } else if (next->op == CW_HLS_INVALIDATE) {
        memcpy(line->latest, line->stored, CW_HLS_LINE_BYTES);
    } else if (next->op != CW_HLS_CLEAN) {
        for (uint32_t lane = 0; lane < CW_HLS_WORD_BYTES; lane++) {
            if ((request.strobes >> lane) & 1) {
                line->latest[offset + lane] = (uint8_t)((uint64_t)request.data >> 8 * lane);
            }
        }
    }
    return response;
}

static void replay_reference(const reference *next) {
    const uint64_t start = next->address % CW_HLS_LINE_BYTES;
    const bool moves_data = next->op <= CW_HLS_WRITEBACK;
    const bool whole = next->op == CW_HLS_WRITEBACK && next->size == CW_HLS_LINE_BYTES;
    const memory_traffic traffic = {.lines_written = next->written,
                                    .write_address =
                                        next->evicted ? next->victim : next->address - start,
                                    .reads = moves_data && !next->hit && !whole,
                                    .read_address = next->address - start};
    memory_expect(traffic);
    uint64_t offset = start - start % CW_HLS_WORD_BYTES;
    check_outcome(next, move_word(next, next->op | (whole ? CW_HLS_WHOLE : 0), offset));

    const reference later_word = {.hit = 1, .way = next->way};
    while (moves_data && (offset += CW_HLS_WORD_BYTES) < start + next->size) {
        check_outcome(&later_word, move_word(next, next->op | CW_HLS_FOLLOWS, offset));
    }
    counted.references++;
    counted.hits += next->hit;
    counted.lines_read += traffic.reads;
    counted.lines_written += traffic.lines_written;
}

static void flush(uint64_t dirty_lines) {
    memory_expect((memory_traffic){.lines_written = dirty_lines, .writes_any_line = true});
    send((cw_hls_request){.op = CW_HLS_FLUSH});
    memory_check_nothing_is_stale();
}

/* Resets the cache, then stops at the closing flush or after `limit` references. */
static void replay(FILE *file, uint64_t limit) {
    rewind(file);
    line_number = 0;
    memory_forget();
    send((cw_hls_request){.op = CW_HLS_RESET});
    counted = (tally){0};
    while (counted.references < limit) {
        const reference next = read_reference(file);
        if (next.op == CW_HLS_FLUSH) {
            flush(next.written);
            flush(0);
            return;
        }
        replay_reference(&next);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s references.txt\n", argv[0]);
        return EXIT_BAD_CALL;
    }
    path = argv[1];
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        return EXIT_FAILURE;
    }
    replay(file, REFERENCES_BEFORE_RESET); /* so that the reset has something to clear */
    replay(file, UINT64_MAX);
    fclose(file);
    printf("no difference in %" PRIu64 " references: %" PRIu64 " hits, %" PRIu64
           " lines read, %" PRIu64 " lines written\n",
           counted.references, counted.hits, counted.lines_read, counted.lines_written);
    if (counted.clocks != 0) {
        printf("clocks in all: %" PRIu64 "\nclocks for a hit: %" PRIu64
               "\nclocks for a hit that writes: %" PRIu64 "\n",
               counted.clocks, counted.read_hit_clocks, counted.write_hit_clocks);
    }
    return EXIT_SUCCESS;
}
