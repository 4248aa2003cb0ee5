/* From references to beats, and from the rig's tally to a row. */
#include "sim/cycle/replay.h"

#include <inttypes.h>
#include <math.h>

const uint8_t cw_op_of_kind[CW_KINDS] = {
    [CW_READ] = CW_OP_READ,   [CW_WRITE] = CW_OP_WRITE,         [CW_FETCH] = CW_OP_READ,
    [CW_CLEAN] = CW_OP_CLEAN, [CW_WRITEBACK] = CW_OP_WRITEBACK, [CW_INVALIDATE] = CW_OP_INVALIDATE};

/* An idle id lets a hit pass every miss. Under stalls there are also spells with one id and with
 * a few, which the cache must keep in order. */
static uint32_t next_id(const cw_rig *rig) {
    enum { SPELL = 64, FEW = 3 };
    const uint64_t spell = rig->stalls.threshold != 0 ? rig->references / SPELL % 4 : 0;
    if (spell % 2 != 0) {
        return spell == 1 ? 0 : (uint32_t)(rig->references % FEW);
    }
    return cw_flights_idle_id(&rig->flights, (uint32_t)(rig->references % CW_RIG_IDS));
}

/* With data, the flags that an operation ignores are random, which shows that it does. */
static void set_flags(cw_rig *rig, const cw_access *reference, cw_beat *beat) {
    const uint64_t noise = rig->config.has_data ? cw_rand(&rig->random) : 0;
    const bool covers_line = reference->size == cw_cycle_line_bytes(&rig->config);
    beat->fetch = beat->op == CW_OP_READ ? reference->kind == CW_FETCH : (noise & 1) != 0;
    beat->whole = beat->op == CW_OP_WRITEBACK ? covers_line : (noise & 2) != 0;
    beat->last = (noise & 4) != 0;
}

cw_status cw_replay_reference(cw_rig *rig, const cw_access *reference, cw_error *error) {
    cw_beat beat = {.address = reference->address,
                    .pc = reference->pc,
                    .id = next_id(rig),
                    .op = cw_op_of_kind[reference->kind]};
    set_flags(rig, reference, &beat);
    if (!cw_op_moves_data(beat.op)) {
        return cw_rig_send(rig, &beat, error);
    }
    const uint64_t lanes = rig->config.bus_bytes - 1;
    const uint64_t last_byte = reference->address + reference->size - 1;
    do {
        const uint64_t word_end = beat.address | lanes;
        beat.last = last_byte <= word_end;
        if (rig->config.has_data) {
            beat.strobes = (cw_strobes){{0}};
            cw_strobes_add(&beat.strobes, (uint32_t)(beat.address & lanes),
                           (uint32_t)((beat.last ? last_byte : word_end) & lanes));
            cw_rig_random_data(rig, &beat.data);
        }
        CW_TRY(cw_rig_send(rig, &beat, error));
        beat.address = word_end + 1;
    } while (!beat.last);
    return CW_OK;
}

cw_status cw_check_address_fits(const cw_config *config, uint64_t address, const char *trace,
                                uint64_t reference, cw_error *error) {
    if (address > cw_low_bits(config->address_bits)) {
        return cw_fail(error, CW_FAILED,
                       "%s: address 0x%" PRIx64 ", in reference %" PRIu64
                       ", does not fit --addr-bits %u: it needs %d",
                       trace, address, reference, config->address_bits,
                       64 - __builtin_clzll(address));
    }
    return CW_OK;
}

cw_status cw_replay_span(cw_rig *rig, const cw_span *references, const char *trace,
                         cw_error *error) {
    for (size_t i = 0; i < references->count; i++) {
        const cw_access reference = cw_span_at(references, i);
        CW_TRY(cw_check_address_fits(&rig->config.cache, reference.address, trace,
                                     rig->references + 1, error));
        CW_TRY(cw_replay_reference(rig, &reference, error));
    }
    return CW_OK;
}

cw_status cw_replay_flush(cw_rig *rig, cw_error *error) {
    const cw_beat flush = {.id = next_id(rig), .op = CW_OP_FLUSH, .last = true};
    CW_TRY(cw_rig_send(rig, &flush, error));
    return cw_rig_drain(rig, error);
}

cw_status cw_replay_start_counting(cw_rig *rig, cw_error *error) {
    CW_TRY(cw_rig_settle(rig, error));
    rig->tally = (cw_rig_tally){.first_request = CW_NO_CLOCK,
                                .merged_before = rig->cache.out.count.merged_misses};
    return CW_OK;
}

cw_status cw_replay_finish(cw_rig *rig, cw_result *row, cw_error *error) {
    CW_TRY(cw_rig_settle(rig, error));
    const cw_rig_tally *tally = &rig->tally;
    row->merged_misses = rig->cache.out.count.merged_misses - tally->merged_before;
    row->cycles =
        tally->first_request == CW_NO_CLOCK ? CW_NULL : tally->last_response - tally->first_request;
    row->mean_latency =
        tally->accesses == 0 ? (double)NAN : (double)tally->latency_sum / (double)tally->accesses;
    return CW_OK;
}
