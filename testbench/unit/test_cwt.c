/* cwt keeps every field, on both sets of loops, and refuses all damage. */
#include "base/random.h"
#include "support/check.h"
#include "support/long_trace.h"
#include "trace/cwt/decode.h"
#include "trace/cwt/encode.h"
#include "trace/cwt/layout.h"

#include <stdlib.h>

typedef enum { WILD, PROGRAM, SCATTERED_LINES, STRIDES, TOP_OF_MEMORY, SHAPES } shape;

static uint64_t any_width(uint64_t *random) {
    const uint64_t value = cw_rand(random);
    return value >> cw_rand_below(random, 64);
}

static cw_record draw(shape kind, size_t i, uint64_t *random) {
    const uint64_t site = cw_rand_below(random, 600);
    cw_record record = {.pc = 0x400000 + 3 * site,
                        .instructions = site % 5,
                        .size = 1U << site % 4,
                        .kind = (uint8_t)(site % CW_KINDS)};
    if (kind == WILD) {
        record.pc = any_width(random) * (i % 2 ? 1 : UINT64_MAX);
        record.instructions = any_width(random);
        record.size = 1 + (uint32_t)cw_rand_below(random, CW_MAX_ACCESS_BYTES);
        record.address = any_width(random) * (i % 2 ? 1 : UINT64_MAX);
    } else if (kind == PROGRAM) {
        record.address = record.kind == CW_FETCH
                             ? record.pc - site % 7
                             : (site % 3 << 36) + (cw_rand_below(random, 900) << site % 6);
    } else if (kind == SCATTERED_LINES) {
        record.address = cw_rand_below(random, 1 << 26) * 64;
        record.instructions = cw_rand_below(random, 70000);
    } else if (kind == STRIDES) {
        record.address = (i % 3 << 30) + i * 200 * (i % 3);
    } else {
        record.address = UINT64_MAX - cw_rand_below(random, 100000);
    }
    record.address =
        record.address > -(uint64_t)record.size ? -(uint64_t)record.size : record.address;
    return record;
}

static long_trace make(shape kind, unsigned fields, size_t count, uint64_t random) {
    long_trace trace = {.has_sizes = fields & CW_CWT_SIZES,
                        .has_pcs = fields & CW_CWT_PCS,
                        .has_instructions = fields & CW_CWT_INSTRUCTIONS};
    for (size_t i = 0; i < count; i++) {
        long_trace_add(&trace, draw(kind, i, &random));
    }
    trace.trailing_instructions = trace.has_instructions ? any_width(&random) : 0;
    return trace;
}

static void check_round_trip(long_trace trace, unsigned effort) {
    const scratch_path path = scratch_file("trip.cwt");
    CHECK_EQUAL(long_trace_write(&trace, path.text, NULL, effort), CW_OK);
    CU_ASSERT_STRING_EQUAL(trace.notes, "");
    for (int portable = 0; portable < 2; portable++) {
        long_trace back;
        setenv("CLOCKWAY_PORTABLE", portable ? "1" : "0", 1);
        CHECK_EQUAL(long_trace_read(&back, path.text, NULL, NULL), CW_OK);
        CU_ASSERT(long_traces_match(&trace, &back));
        CU_ASSERT(back.has_sizes == trace.has_sizes && back.has_pcs == trace.has_pcs &&
                  back.has_instructions == trace.has_instructions);
        long_trace_free(&back);
    }
    unsetenv("CLOCKWAY_PORTABLE");
    long_trace_free(&trace);
    remove(path.text);
}

static void every_set_of_fields_comes_back(void) {
    for (unsigned fields = 0; fields <= CW_CWT_ALL_FIELDS; fields++) {
        for (shape kind = WILD; kind < SHAPES; kind++) {
            const unsigned effort = (fields + kind) % 4 == 3 ? 10 : (fields + kind) % 2;
            check_round_trip(make(kind, fields, 8500 + fields, 8 * kind + fields), effort);
        }
    }
}

static void blocks_end_at_either_limit(void) {
    check_round_trip(make(PROGRAM, CW_CWT_ALL_FIELDS, 1, 1), 0);
    check_round_trip(make(STRIDES, 0, CW_CWT_MAX_ACCESSES + 1, 2), 0);
    /* Each access of these needs a symbol of its own. */
    static const size_t counts[] = {256, 257, 512, CW_CWT_MAX_SYMBOLS, CW_CWT_MAX_SYMBOLS + 1};
    for (size_t i = 0; i < CW_COUNT_OF(counts); i++) {
        check_round_trip(make(WILD, CW_CWT_ALL_FIELDS, counts[i], i), 0);
    }
}

static bool is_refused(const char *path, const uint8_t *bytes, size_t length) {
    FILE *file = fopen(path, "wb");
    REQUIRE(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
    long_trace back;
    cw_error error;
    const cw_status status = long_trace_read(&back, path, NULL, &error);
    long_trace_free(&back);
    return status == CW_FAILED && (length < 4 || CHECK_CONTAINS(error.message, "cwt"));
}

static void each_flipped_bit_and_each_cut_is_refused(void) {
    const scratch_path path = scratch_file("damaged.cwt");
    long_trace trace = {0};
    for (uint64_t i = 0; i < 300; i++) {
        long_trace_add(&trace, (cw_record){.address = 64 * (i % 7)});
    }
    REQUIRE(long_trace_write(&trace, path.text, NULL, 0) == CW_OK);
    long_trace_free(&trace);
    uint8_t bytes[512] = {0};
    FILE *file = fopen(path.text, "rb");
    REQUIRE(file);
    const size_t length = fread(bytes, 1, sizeof bytes - 1, file);
    fclose(file);

    CU_ASSERT_FALSE(is_refused(path.text, bytes, length));
    CU_ASSERT(is_refused(path.text, bytes, length + 1));
    for (size_t at = 0; at < length; at++) {
        CU_ASSERT(is_refused(path.text, bytes, at));
        for (int bit = 0; bit < 8; bit++) {
            bytes[at] ^= (uint8_t)(1 << bit);
            CU_ASSERT(is_refused(path.text, bytes, length));
            bytes[at] ^= (uint8_t)(1 << bit);
        }
    }
    remove(path.text);
}

/* Whether the block was taken. What it yields must be sound either way. */
static bool decodes(cw_cwt_decoder *decoder, const cw_cwt_block *block) {
    static cw_batch batch;
    cw_status status =
        cw_cwt_decoder_load(decoder, block->accesses, block->bytes, block->length, NULL);
    size_t unsound = 0;
    while (status == CW_OK && (status = cw_cwt_decode(decoder, &batch, NULL)) == CW_OK &&
           batch.count > 0) {
        for (size_t i = 0; i < batch.count; i++) {
            unsound += batch.kind[i] >= CW_KINDS || batch.size[i] - 1 >= CW_MAX_ACCESS_BYTES ||
                       batch.address[i] > -(uint64_t)batch.size[i];
        }
    }
    CHECK_EQUAL(unsound, 0);
    return status == CW_OK;
}

/* A faulty writer's checksums are right, so the decoder must guard itself. */
static void a_wrong_block_yields_nothing_unsound(void) {
    static cw_batch batch = {.has_sizes = true, .has_pcs = true, .has_instructions = true};
    uint64_t random = 5;
    cw_record records[6];
    for (size_t i = 0; i < CW_COUNT_OF(records); i++) {
        records[i] = draw(i % 2 ? WILD : TOP_OF_MEMORY, i, &random);
    }
    for (bool full = false; !full;) {
        const cw_record *record = &records[batch.count % CW_COUNT_OF(records)];
        batch.instructions[batch.count] = record->instructions;
        full = cw_batch_push(&batch,
                             &(cw_access){record->address, record->pc, record->size, record->kind});
    }
    cw_cwt_encoder *encoder = cw_cwt_encoder_create(0);
    cw_cwt_decoder *decoder = cw_cwt_decoder_create(CW_CWT_ALL_FIELDS);
    const cw_span span = cw_batch_span(&batch);
    cw_cwt_block block;
    REQUIRE(encoder && decoder && cw_cwt_encode(encoder, &span, &block, NULL) == CW_OK);
    size_t refused = 0;
    for (int round = 0; round < 3000; round++) {
        uint8_t *byte = &block.bytes[cw_rand_below(&random, block.length)];
        const uint8_t before = *byte;
        *byte = (uint8_t)cw_rand(&random);
        refused += !decodes(decoder, &block);
        *byte = before;
    }
    CU_ASSERT(refused > 1000 && refused < 3000);
    CU_ASSERT(decodes(decoder, &block));
    cw_cwt_decoder_destroy(decoder);
    cw_cwt_encoder_destroy(encoder);
}

RUN_TESTS(TEST(every_set_of_fields_comes_back), TEST(blocks_end_at_either_limit),
          TEST(each_flipped_bit_and_each_cut_is_refused),
          TEST(a_wrong_block_yields_nothing_unsound))
