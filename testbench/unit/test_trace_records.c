/* What each format's records mean, field by field. */
#include "support/check.h"
#include "support/read_trace.h"

#include <endian.h>
#include <string.h>

typedef struct {
    cw_kind kind;
    uint64_t address, size, pc, instructions;
} expected;

static trace_reading reading;

static void check_accesses(const char *format, const expected want[], size_t count) {
    CU_ASSERT_STRING_EQUAL(reading.error.message, "");
    CU_ASSERT(reading.format && strcmp(reading.format, format) == 0);
    if (!CHECK_EQUAL(reading.count, count)) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        CHECK_EQUAL(reading.first[i].kind, want[i].kind);
        CHECK_EQUAL(reading.first[i].address, want[i].address);
        CHECK_EQUAL(reading.first[i].size, want[i].size);
        CHECK_EQUAL(reading.first[i].pc, want[i].pc);
        CHECK_EQUAL(reading.instructions[i], want[i].instructions);
    }
}

static void check_text(const char *text, const char *format, const expected want[], size_t count) {
    read_trace(text, strlen(text), &(trace_request){0}, &reading);
    check_accesses(format, want, count);
}

#define PLAIN(kind, address)                                                                       \
    { (kind), (address), 0, 0, 0 }

static void rw_takes_either_order_and_many_words(void) {
    const expected want[] = {PLAIN(CW_READ, 0x41f7a0), PLAIN(CW_WRITE, UINT64_MAX),
                             PLAIN(CW_READ, 0x50),     PLAIN(CW_WRITE, 0xD5C0),
                             PLAIN(CW_FETCH, 0x40),    PLAIN(CW_WRITE, 0xadd)};
    check_text("0041f7a0 R\nw ffffffffffffffff\nl 0x50 1\n0XD5C0 Write 30\nIFETCH 40\nST add\n",
               "rw", want, CW_COUNT_OF(want));
}

static void rw_in_decimal_still_takes_0x(void) {
    static const char text[] = "R 4096\nW 0x10\n";
    const expected want[] = {PLAIN(CW_READ, 4096), PLAIN(CW_WRITE, 16)};
    read_trace(text, strlen(text), &(trace_request){.radix = 10}, &reading);
    check_accesses("rw", want, CW_COUNT_OF(want));
}

static void din_has_six_labels(void) {
    const expected want[] = {PLAIN(CW_READ, 0xa), PLAIN(CW_WRITE, 0xb), PLAIN(CW_FETCH, 0xc),
                             PLAIN(CW_READ, 0xd), PLAIN(CW_CLEAN, 0xe), PLAIN(CW_INVALIDATE, 0xf)};
    check_text("0 a\n1 B 8fa40000\n2 0xc\ti1\n3 d syscall 4\n4 e\n5 f\n", "din", want,
               CW_COUNT_OF(want));
}

static void xdin_has_six_letters_and_hex_sizes(void) {
    const expected want[] = {{CW_READ, 0x130, 16, 0, 0}, {CW_WRITE, 2, 10, 0, 0},
                             {CW_FETCH, 3, 4, 0, 0},     {CW_READ, 4, 1, 0, 0},
                             {CW_CLEAN, 5, 64, 0, 0},    {CW_INVALIDATE, 6, 1 << 20, 0, 0}};
    check_text("r 130 10\nw 2 a\ni 3 4 text\nm 4 1\nc 5 0x40\nv 6 100000\n", "xdin", want,
               CW_COUNT_OF(want));
}

static void lackey_gives_data_the_last_instruction(void) {
    const expected want[] = {{CW_WRITE, 0x8, 1, 0, 0},        {CW_FETCH, 0x400, 3, 0x400, 1},
                             {CW_FETCH, 0x403, 2, 0x403, 1},  {CW_READ, 0x7f0, 16, 0x403, 0},
                             {CW_WRITE, 0x7f0, 16, 0x403, 0}, {CW_READ, 0x20, 4, 0x403, 0}};
    check_text(
        "==9== Lackey\n S 8,1\nI  400,3\nI  403,2\n--9-- warning\n M 7f0,16\n L 20,4\n==9==\n",
        "lackey", want, CW_COUNT_OF(want));
}

static void pin_has_program_counters(void) {
    const expected want[] = {{CW_READ, 0x602040, 0, 0x400810, 0}, {CW_WRITE, 0, 0, 0x400814, 0}};
    check_text("0x400810: R 0x602040; TID: 7\n0x400814: W (nil)\n#eof\n", "pin", want,
               CW_COUNT_OF(want));
}

static void ramulator_counts_the_gap_and_itself(void) {
    const expected want[] = {{CW_READ, 100, 1, 0, 10},
                             {CW_READ, 4096, 1, 0, 1},
                             {CW_WRITEBACK, 640, 64, 0, 0},
                             {CW_READ, 0, 1, 0, 4},
                             {CW_WRITEBACK, 60, 4, 0, 0}};
    check_text("9 100\n0 4096 640\n3 0 60\n", "ramulator", want, CW_COUNT_OF(want));
}

static void blocks_and_arc_scale_by_the_line(void) {
    const expected want[] = {PLAIN(CW_READ, 640), PLAIN(CW_READ, 704), PLAIN(CW_READ, 768),
                             PLAIN(CW_READ, 0)};
    check_text("10\n11\n*\n12\n0\n", "blocks", want, CW_COUNT_OF(want));
    check_text("10 3 0 0\n0 1 0 1\n", "arc", want, CW_COUNT_OF(want));
}

/* Four instructions: one that stores and loads, one idle, one in a new block, and one idle. */
static void check_champsim(const char *format, size_t bytes, size_t last_store, size_t loads) {
    const struct {
        size_t at;
        uint64_t word;
    } words[] = {{0, 0x1038},     {last_store, 0x900}, {loads + 8, 0x700}, {loads + 24, 0x800},
                 {bytes, 0x103c}, {2 * bytes, 0x1040}, {3 * bytes, 0x1044}};
    uint8_t records[4 * 96] = {0};
    for (size_t i = 0; i < CW_COUNT_OF(words); i++) {
        const uint64_t word = htole64(words[i].word);
        memcpy(records + words[i].at, &word, sizeof word);
    }
    const expected want[] = {{CW_FETCH, 0x1038, 0, 0x1038, 1},
                             {CW_READ, 0x700, 0, 0x1038, 0},
                             {CW_READ, 0x800, 0, 0x1038, 0},
                             {CW_WRITE, 0x900, 0, 0x1038, 0},
                             {CW_FETCH, 0x1040, 0, 0x1040, 2}};
    read_trace(records, 4 * bytes, &(trace_request){.format = format}, &reading);
    check_accesses(format, want, CW_COUNT_OF(want));
    CHECK_EQUAL(reading.trailing_instructions, 1);
}

static void champsim_fetches_then_loads_then_stores(void) {
    check_champsim("champsim", 64, 24, 32);
    check_champsim("champsim-cloudsuite", 96, 48, 56);
}

static void accesses_before_a_fault_are_delivered(void) {
    static const char text[] = "r 4a\nw 8a\nr zz\nr 4a\n";
    read_trace(text, strlen(text), &(trace_request){0}, &reading);
    CHECK_EQUAL(reading.count, 2);
    CHECK_EQUAL(reading.status, CW_FAILED);
    CHECK_CONTAINS(reading.error.message, "line 3:");
}

RUN_TESTS(TEST(rw_takes_either_order_and_many_words), TEST(rw_in_decimal_still_takes_0x),
          TEST(din_has_six_labels), TEST(xdin_has_six_letters_and_hex_sizes),
          TEST(lackey_gives_data_the_last_instruction), TEST(pin_has_program_counters),
          TEST(ramulator_counts_the_gap_and_itself), TEST(blocks_and_arc_scale_by_the_line),
          TEST(champsim_fetches_then_loads_then_stores),
          TEST(accesses_before_a_fault_are_delivered))
