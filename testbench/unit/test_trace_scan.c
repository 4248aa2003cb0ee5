/* The vector scan reads just what the portable parser reads, damage and messages included. */
#include "base/host.h"
#include "base/random.h"
#include "support/check.h"
#include "support/read_trace.h"
#include "trace/text/scan.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MOST_LINES = 12000, LINE_ROOM = 64 };

/* In a layout, O stands for the operation and A for the address. */
static const struct {
    const char *format, *operations, *layout;
} shapes[] = {
    {"din", "012345", "O A\n"},
    {"din", "012", "O A\r\n"},
    {"din", "012", "O\t0xA \n"},
    {"din", "012", "O A 8fa40000\ti1\n"},
    {"din", "01", "O A 4\r\n"},
    {"din", "01", "O A\r"},
    {"rw", "rwilsRWILS", "O A\n"},
    {"rw", "ls", "O 0xA 1\n"},
    {"rw", "RW", "A O\n"},
    {"rw", "RWi", "0xA\tO\r\n"},
    {"rw", "RW", "A O some more text\n"},
};

static char text[MOST_LINES * LINE_ROOM];

static size_t write_lines(size_t shape, size_t lines, unsigned most_digits, uint64_t *seed) {
    const char *operations = shapes[shape].operations;
    const bool padded = cw_rand_below(seed, 2);
    size_t size = 0;
    for (size_t line = 0; line < lines; line++) {
        const uint64_t digits = 1 + cw_rand_below(seed, most_digits);
        const uint64_t address = cw_rand(seed) >> (64 - 4 * digits);
        for (const char *at = shapes[shape].layout; *at; at++) {
            if (*at == 'A') {
                size +=
                    (size_t)snprintf(text + size, LINE_ROOM, line % 2 ? "%0*" PRIx64 : "%0*" PRIX64,
                                     padded ? (int)most_digits : 1, address);
            } else if (*at == 'O') {
                text[size++] = operations[cw_rand_below(seed, strlen(operations))];
            } else {
                text[size++] = *at;
            }
        }
    }
    return size;
}

/* Returns whether the text was refused. */
static bool check_agreement(size_t shape, size_t size) {
    static trace_reading fast;
    static trace_reading portable;
    trace_request request = {.format = shapes[shape].format, .radix = 16};
    read_trace(text, size, &request, &fast);
    request.portable = true;
    read_trace(text, size, &request, &portable);
    if (!same_reading(&fast, &portable)) {
        printf("\nshape %zu: %zu accesses \"%s\" against %zu \"%s\"\n", shape, fast.count,
               fast.error.message, portable.count, portable.error.message);
    }
    CU_ASSERT(same_reading(&fast, &portable));
    return fast.status != CW_OK;
}

static void paths_agree_over_several_reads_and_batches(void) {
    uint64_t seed = 1;
    for (size_t shape = 0; shape < CW_COUNT_OF(shapes); shape++) {
        CU_ASSERT_FALSE(check_agreement(shape, write_lines(shape, MOST_LINES, 8, &seed)));
        CU_ASSERT_FALSE(check_agreement(shape, write_lines(shape, MOST_LINES, 16, &seed)));
    }
}

static void paths_agree_on_random_damage(void) {
    static const char near_misses[] = " \t\r\n\n0x/:@G`g6#,";
    uint64_t seed = 2;
    size_t refused = 0;
    enum { ROUNDS = 1500 };
    for (size_t round = 0; round < ROUNDS; round++) {
        const size_t shape = round % CW_COUNT_OF(shapes);
        size_t size = write_lines(shape, 40, round % 3 ? 8 : 16, &seed);
        const size_t at = cw_rand_below(&seed, size);
        const uint64_t change = cw_rand_below(&seed, 3);
        if (change == 0) {
            memmove(text + at, text + at + 1, --size - at);
        } else {
            const size_t added = change == 1;
            memmove(text + at + added, text + at, size - at);
            size += added;
            text[at] = near_misses[cw_rand_below(&seed, sizeof near_misses)];
        }
        refused += check_agreement(shape, size);
    }
    CU_ASSERT(refused > ROUNDS / 4 && refused < 3 * ROUNDS / 4);
}

/* Whatever byte stands wherever in a line, the scan takes only what the parser reads the same. */
static void check_scan_against_parser(const cw_syntax *syntax, size_t size) {
    static cw_batch scanned;
    static cw_batch parsed;
    scanned.count = parsed.count = 0;
    const char *stop = syntax->scan_avx2(text, text + size, &scanned);
    cw_parse parse = {.batch = &parsed, .radix = 16};
    const char *at = text;
    while (at && at < stop) {
        at = syntax->parse(at, &parse);
        while (at && !cw_is_line_end(*at++)) {
        }
        at = at && at[-1] == '\r' && at[0] == '\n' ? at + 1 : at;
    }
    CU_ASSERT(at == stop && scanned.count == parsed.count && scanned.count >= 4 &&
              memcmp(scanned.address, parsed.address, parsed.count * sizeof(uint64_t)) == 0 &&
              memcmp(scanned.kind, parsed.kind, parsed.count) == 0);
}

static void scan_checks_every_character(void) {
    uint64_t seed = 3;
    for (size_t shape = 0; shape < CW_COUNT_OF(shapes) && cw_host_has_avx2(); shape++) {
        const cw_format *format = NULL;
        REQUIRE(cw_format_find(shapes[shape].format, &format, NULL) == CW_OK);
        uint64_t same_seed = seed;
        const size_t sound = write_lines(shape, 5, 8, &same_seed);
        const size_t size = write_lines(shape, 60, 8, &seed);
        for (size_t at = sound; at < sound + LINE_ROOM; at++) {
            const char was = text[at];
            for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
                text[at] = (char)byte;
                check_scan_against_parser(format->syntax, size);
            }
            text[at] = was;
        }
    }
}

RUN_TESTS(TEST(paths_agree_over_several_reads_and_batches), TEST(paths_agree_on_random_damage),
          TEST(scan_checks_every_character))
