/* Writing and then reading each format keeps what it can carry, and all else gets a note. */
#include "base/random.h"
#include "support/check.h"
#include "support/long_trace.h"
#include "trace/format.h"

#include <string.h>

enum { SEEDS = 24 };

#define KIND(kind) (1U << (kind))
#define DATA (KIND(CW_READ) | KIND(CW_WRITE))
#define DEMAND (DATA | KIND(CW_FETCH))
#define DINERO (DEMAND | KIND(CW_CLEAN) | KIND(CW_INVALIDATE))

/* What each format can carry, stated apart from the writers. */
static const unsigned kinds_of[CW_FORMAT_COUNT] = {
    [CW_FORMAT_INDEX_rw] = DEMAND,
    [CW_FORMAT_INDEX_din] = DINERO,
    [CW_FORMAT_INDEX_xdin] = DINERO,
    [CW_FORMAT_INDEX_lackey] = DEMAND,
    [CW_FORMAT_INDEX_pin] = DATA,
    [CW_FORMAT_INDEX_ramulator] = KIND(CW_READ) | KIND(CW_WRITEBACK),
    [CW_FORMAT_INDEX_blocks] = KIND(CW_READ),
    [CW_FORMAT_INDEX_arc] = KIND(CW_READ),
    [CW_FORMAT_INDEX_cwt] = KIND(CW_KINDS) - 1,
    [CW_FORMAT_INDEX_champsim] = DEMAND,
    [CW_FORMAT_INDEX_champsim_cloudsuite] = DEMAND,
};

/* Some seeds give only addresses that look decimal, which tempts a reader to the wrong format. */
static cw_record draw(uint64_t seed, unsigned kinds, const cw_record *before, uint64_t *random) {
    cw_record record = {.pc = 1 + cw_rand_below(random, 200),
                        .instructions = cw_rand_below(random, 4),
                        .size = 1 + (uint32_t)cw_rand_below(random, seed % 2 ? 9 : 4096)};
    record.address = seed % 3 == 0   ? 0x100 * cw_rand_below(random, 10)
                     : seed % 3 == 1 ? before->address + 64 * cw_rand_below(random, 3)
                                     : cw_rand_below(random, UINT64_MAX - 4096);
    do {
        record.kind = (uint8_t)cw_rand_below(random, CW_KINDS);
    } while (!(kinds & KIND(record.kind)));
    return record;
}

/* Within an instruction, a fetch comes first, then up to four loads, then up to two stores. */
static void shape_as_champsim(const long_trace *trace, const cw_record *before, cw_record *record) {
    if (record->kind == CW_FETCH || trace->count == 0) {
        record->kind = CW_FETCH;
        record->pc = record->address = before->pc + 64 + record->pc;
        record->instructions = trace->count ? record->instructions + 1 : 1;
        return;
    }
    const bool may_join =
        before->instructions > 0 && (before->kind != CW_WRITE || record->kind == CW_WRITE);
    record->instructions += record->instructions == 0 && !may_join;
    record->pc = record->instructions ? before->pc / 64 * 64 + record->pc % 64 : before->pc;
    record->address += record->address == 0;
}

static void shape_for(size_t format, const long_trace *trace, const cw_record *before,
                      cw_record *record) {
    if (cw_formats[format]->numbers_blocks) {
        record->address -= record->address % 64;
    } else if (format == CW_FORMAT_INDEX_lackey) {
        record->kind = trace->count ? record->kind : CW_FETCH;
        record->pc = record->kind == CW_FETCH ? record->address : before->pc;
        record->instructions = record->kind == CW_FETCH;
    } else if (format == CW_FORMAT_INDEX_ramulator) {
        const bool writes_back = trace->count && before->kind == CW_READ && record->kind != CW_READ;
        record->kind = writes_back ? CW_WRITEBACK : CW_READ;
        record->size = writes_back ? 64 - (uint32_t)(record->address % 64) : 1;
        record->instructions = writes_back ? 0 : record->instructions + 1;
    } else if (strncmp(cw_formats[format]->name, "champsim", 8) == 0) {
        shape_as_champsim(trace, before, record);
    }
}

static size_t length_for(uint64_t seed) {
    return seed < 9 ? 1 + seed / 3 : seed == SEEDS - 1 ? 9000 : 20 * seed;
}

/* Reads the file as a user would: with --format only if a note asked for it. */
static long_trace through_file(long_trace *trace, size_t format, uint64_t seed) {
    static const char *const names[] = {"t", "t", "t.gz", "t.xz", "t.zst", "t.bz2", "t"};
    const scratch_path path = scratch_file(names[seed % CW_COUNT_OF(names)]);
    const char *name = cw_formats[format]->name;
    long_trace back = {0};
    cw_error error = {""};
    if (long_trace_write(trace, path.text, name, 0) == CW_OK) {
        long_trace_read(&back, path.text, strstr(trace->notes, "--format") ? name : NULL, &error);
        CU_ASSERT_STRING_EQUAL(error.message, "");
        CHECK_CONTAINS(back.format, name);
        remove(path.text);
    }
    return back;
}

static void what_a_format_carries_comes_back(void) {
    for (size_t format = 0; format < CW_FORMAT_COUNT; format++) {
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            long_trace trace = {.has_sizes = cw_formats[format]->has_sizes,
                                .has_pcs = cw_formats[format]->has_pcs,
                                .has_instructions = cw_formats[format]->has_instructions};
            cw_record before = {0};
            for (uint64_t random = seed; trace.count < length_for(seed);) {
                cw_record record = draw(seed, kinds_of[format], &before, &random);
                shape_for(format, &trace, &before, &record);
                long_trace_add(&trace, before = record);
            }
            trace.trailing_instructions = cw_formats[format]->syntax ? 0 : seed % 4;
            long_trace back = through_file(&trace, format, seed);
            if (!long_traces_match(&trace, &back) || strstr(trace.notes, "cannot")) {
                CU_FAIL("the trace came back changed, or with a warning");
                printf("%s, seed %d: %s\n", cw_formats[format]->name, (int)seed, trace.notes);
            }
            const bool may_need_name = trace.count <= 2 || cw_formats[format]->must_be_named;
            CU_ASSERT(may_need_name || !strstr(trace.notes, "--format"));
            long_trace_free(&trace);
            long_trace_free(&back);
        }
    }
}

static void check_fields_are_noted(const long_trace *trace, const long_trace *back) {
    for (size_t i = 0; i < trace->count; i++) {
        const cw_record *given = &trace->records[i], *got = &back->records[i];
        CU_ASSERT(given->kind == got->kind || strstr(trace->notes, "written as"));
        CU_ASSERT(given->address == got->address || strstr(trace->notes, "rounded down"));
        CU_ASSERT(given->size == got->size || strstr(trace->notes, "sizes"));
        CU_ASSERT(given->pc == got->pc || strstr(trace->notes, "program counters"));
        CU_ASSERT(given->instructions == got->instructions || strstr(trace->notes, "instruction"));
    }
    CU_ASSERT(trace->trailing_instructions == back->trailing_instructions ||
              strstr(trace->notes, "instruction"));
}

/* The sum of the counts that the notes give before `word`, in a trace of under 1,000 accesses. */
static size_t noted(const char *notes, const char *word) {
    size_t total = 0;
    for (const char *at = strstr(notes, word); at; at = strstr(at + 1, word)) {
        for (size_t back = 1, place = 1; *(at - back) >= '0' && *(at - back) <= '9';
             back++, place *= 10) {
            total += place * (size_t)(*(at - back) - '0');
        }
    }
    return total;
}

static void every_difference_gets_a_note(void) {
    for (size_t format = 0; format < CW_FORMAT_COUNT; format++) {
        for (uint64_t seed = 0; seed < 2 * SEEDS; seed++) {
            long_trace trace = {
                .has_sizes = seed & 1, .has_pcs = seed & 2, .has_instructions = seed & 4};
            const unsigned kinds = seed & 8 ? KIND(CW_KINDS) - 1 : DATA | KIND(CW_WRITEBACK);
            cw_record before = {0};
            for (uint64_t random = seed; trace.count < 3 + 5 * seed;) {
                before = draw(seed, kinds, &before, &random);
                long_trace_add(&trace, before);
            }
            trace.trailing_instructions = trace.has_instructions ? seed % 3 : 0;
            long_trace back = through_file(&trace, format, 0);
            const size_t dropped = noted(trace.notes, " dropped"),
                         added = noted(trace.notes, " added");
            CHECK_EQUAL(back.count, trace.count - dropped + added);
            if (dropped == 0 && added == 0 && back.count == trace.count) {
                check_fields_are_noted(&trace, &back);
            }
            long_trace_free(&trace);
            long_trace_free(&back);
        }
    }
}

RUN_TESTS(TEST(what_a_format_carries_comes_back), TEST(every_difference_gets_a_note))
