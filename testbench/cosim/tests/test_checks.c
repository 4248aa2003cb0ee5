/* The bench's checkers on their own: each is shown a fault, and must name it. */
#include "../../unit/support/check.h"
#include "cosim/compare.h"
#include "cosim/protocol.h"

enum { BUS_BYTES = 16 };

static void check_difference(cw_cycle_outputs *rtl, void *field, const char *port, bool *valid) {
    cw_error error;
    cw_subject subject;
    cw_cycle_outputs model = *rtl;
    *(uint8_t *)field ^= 1;
    if (valid) {
        CHECK_EQUAL(cw_compare_outputs(&model, rtl, BUS_BYTES, &subject, &error), CW_OK);
        *valid = true;
        model = *rtl;
        *(uint8_t *)field ^= 1;
    }
    CHECK_EQUAL(cw_compare_outputs(&model, rtl, BUS_BYTES, &subject, &error), CW_MISMATCH);
    CHECK_CONTAINS(error.message, port);
    *rtl = (cw_cycle_outputs){0};
}

static void each_output_is_compared_while_it_means_something(void) {
    cw_cycle_outputs rtl = {0};
#define CW_OUTPUT(port, field, about) check_difference(&rtl, &rtl.field, #port, NULL);
#define CW_PAYLOAD(port, field, valid, about) check_difference(&rtl, &rtl.field, #port, &rtl.valid);
#define CW_LANES(port, field, valid, about)                                                        \
    check_difference(&rtl, &rtl.field.byte[sizeof rtl.field * BUS_BYTES / CW_MAX_BUS_BYTES - 1],   \
                     #port, &rtl.valid);
#include "cosim/harness/outputs.def"
}

/* Shows two clocks to the protocol checker. A NULL `rule` is for two that keep every rule. */
static void check_clocks(bool ready, cw_cycle_outputs first, cw_cycle_outputs second,
                         const char *rule) {
    const cw_cycle_inputs in = {.rsp_ready = ready,
                                .axi = {.aw_ready = ready, .w_ready = ready, .ar_ready = ready}};
    cw_protocol protocol = {0};
    cw_error error = {{0}};
    CHECK_EQUAL(cw_protocol_clock(&protocol, &in, &first, BUS_BYTES, &error), CW_OK);
    CHECK_EQUAL(cw_protocol_clock(&protocol, &in, &second, BUS_BYTES, &error),
                rule ? CW_MISMATCH : CW_OK);
    CHECK_CONTAINS(error.message, rule ? rule : "");
}

#define CLOCK(...) ((cw_cycle_outputs){__VA_ARGS__})

static void a_stalled_channel_must_not_change(void) {
    const cw_cycle_outputs offers[] = {CLOCK(.axi.aw.valid = true), CLOCK(.axi.ar.valid = true),
                                       CLOCK(.axi.w.valid = true), CLOCK(.rsp.valid = true)};
    const char *const rules[] = {"AW must stay", "AR must stay", "W must stay", "a response must"};
    for (size_t i = 0; i < CW_COUNT_OF(offers); i++) {
        cw_cycle_outputs other = offers[i];
        other.axi.aw.address = other.axi.ar.address = BUS_BYTES;
        other.axi.ar.id = 1;
        other.axi.w.data.byte[BUS_BYTES - 1] = other.rsp.data.byte[BUS_BYTES - 1] = 1;
        check_clocks(false, offers[i], offers[i], NULL);
        check_clocks(true, offers[i], other, NULL);
        check_clocks(false, offers[i], other, rules[i]);
        check_clocks(false, offers[i], CLOCK(0), rules[i]);
    }
}

static void a_burst_must_be_legal(void) {
    check_clocks(true, CLOCK(0), CLOCK(.axi.ar = {.valid = true, .size = 5}), "wider than the bus");
    check_clocks(true, CLOCK(0), CLOCK(.axi.aw = {.valid = true, .address = 4095, .len = 1}),
                 "crosses 4 KiB");
    const cw_cycle_outputs one_beat = CLOCK(.axi.aw.valid = true);
    const cw_cycle_outputs two_beats = CLOCK(.axi.aw = {.valid = true, .len = 1});
    const cw_cycle_outputs last = CLOCK(.axi.w = {.valid = true, .last = true});
    check_clocks(true, one_beat, last, NULL);
    check_clocks(true, one_beat, CLOCK(.axi.w.valid = true), "WLAST");
    check_clocks(true, two_beats, last, "WLAST");
    check_clocks(true, last, two_beats, "WLAST");
}

static void a_read_must_not_clash_with_an_open_burst(void) {
    const cw_cycle_outputs write = CLOCK(.axi.aw.valid = true);
    const cw_cycle_outputs read = CLOCK(.axi.ar.valid = true);
    const cw_cycle_outputs other = CLOCK(.axi.ar = {.valid = true, .id = 1, .address = 64});
    check_clocks(true, write, other, NULL);
    check_clocks(true, write, read, "before the response to its write");
    check_clocks(true, read, other, NULL);
    check_clocks(true, read, read, "the id of a read that is open");
}

RUN_TESTS(TEST(each_output_is_compared_while_it_means_something),
          TEST(a_stalled_channel_must_not_change), TEST(a_burst_must_be_legal),
          TEST(a_read_must_not_clash_with_an_open_burst))
