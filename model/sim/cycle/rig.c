/* Builds the rig, and runs its clock. */
#include "sim/cycle/rig.h"

#include "base/host.h"
#include "base/quantity.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* With the latency, the most that a burst may be late under stalls: enough to be overtaken. */
enum { EXTRA_JITTER = 16 };

cw_status cw_rig_check(const cw_config *config, uint32_t bus_bits, cw_error *error) {
    const uint64_t line = cw_line_bytes(config);
    const uint32_t index_bits = config->line_bits + cw_clog2(config->sets);
    if (line > CW_MAX_BURST_BYTES) {
        return cw_fail(error, CW_BAD_CALL,
                       "the hardware has a limit of %d bytes a line, one AXI burst, not %" PRIu64,
                       CW_MAX_BURST_BYTES, line);
    }
    if (line * 8 < bus_bits) {
        return cw_fail(error, CW_BAD_CALL,
                       "a %" PRIu64 "-byte line is narrower than the %u-bit bus: give --bus-bits "
                       "%" PRIu64 ", or --line %u or more",
                       line, bus_bits, line * 8, bus_bits / 8);
    }
    if (line * 8 / bus_bits > CW_MAX_BURST_BEATS) {
        return cw_fail(error, CW_BAD_CALL,
                       "a %" PRIu64 "-byte line on a %u-bit bus is past AXI's limit of %d beats a "
                       "burst: give --bus-bits %" PRIu64 " or more",
                       line, bus_bits, CW_MAX_BURST_BEATS, line * 8 / CW_MAX_BURST_BEATS);
    }
    if (config->address_bits <= index_bits) {
        return cw_fail(error, CW_BAD_CALL,
                       "--addr-bits %u leaves no tag: this cache needs %u or more",
                       config->address_bits, index_bits + 1);
    }
    return CW_OK;
}

static cw_status allocate_arrays(cw_rig *rig, cw_error *error) {
    const cw_config *config = &rig->config.cache;
    const uint64_t lines = cw_line_count(config);
    const uint64_t state_words = (uint64_t)config->sets * cw_policy_words(config);
    const uint64_t data_bytes = rig->config.has_data ? lines << config->line_bits : 0;
    const uint64_t bytes = (lines + state_words) * sizeof(uint64_t) + data_bytes;
    if (bytes > cw_host_memory()) {
        return cw_fail(error, CW_FAILED, "the cycle model needs %s bytes, past the limit of memory",
                       cw_format_count(bytes).text);
    }
    /* One more of what may be empty, since calloc may answer a size of 0 with NULL. */
    const cw_cycle_arrays arrays = {.tags = calloc(lines, sizeof(uint64_t)),
                                    .flags = calloc(config->sets, sizeof(cw_set_flags)),
                                    .state = calloc(state_words + 1, sizeof(uint64_t)),
                                    .shared = calloc(1, sizeof(cw_shared)),
                                    .data = calloc(data_bytes + 1, 1)};
    rig->arrays = arrays;
    const bool whole = arrays.tags && arrays.flags && arrays.state && arrays.shared &&
                       arrays.data && cw_image_init(&rig->memory.image, config->line_bits);
    return whole ? CW_OK : cw_out_of_memory(error);
}

cw_status cw_rig_create(const cw_spec *spec, const cw_rig_options *options, cw_probe probe,
                        cw_rig **rig, cw_error *error) {
    CW_TRY(cw_rig_check(&spec->config, options->bus_bits, error));
    cw_rig *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    const uint32_t sets = spec->config.sets;
    const uint32_t table = spec->policy.info->table_entries;
    made->config = (cw_cycle_config){.cache = spec->config,
                                     .bus_bytes = options->bus_bits / 8,
                                     .mshrs = options->mshrs ? options->mshrs : CW_DEFAULT_MSHRS,
                                     .clear_clocks = sets > table ? sets : table,
                                     .has_data = options->has_data};
    uint64_t seeds = options->seed;
    made->stalls = cw_stalls_make(options->stall_percent, cw_rand(&seeds));
    made->random = cw_rand(&seeds);
    made->memory.random = cw_rand(&seeds);
    made->memory.manner.read_latency = options->mem_latency;
    made->memory.manner.write_latency = options->mem_latency;
    made->memory.manner.jitter = options->stall_percent ? options->mem_latency + EXTRA_JITTER : 0;
    cw_memory_reset(&made->memory);
    made->probe = probe;
    made->tally.first_request = CW_NO_CLOCK;
    const cw_status status = allocate_arrays(made, error);
    if (status != CW_OK) {
        cw_rig_destroy(made);
        return status;
    }
    *rig = made;
    return CW_OK;
}

void cw_rig_destroy(cw_rig *rig) {
    if (rig) {
        cw_image_free(&rig->memory.image);
        free(rig->arrays.tags);
        free(rig->arrays.flags);
        free(rig->arrays.state);
        free(rig->arrays.shared);
        free(rig->arrays.data);
        free(rig);
    }
}

static void note_request(cw_rig *rig) {
    if (!rig->cache.is_open) {
        rig->references++;
        rig->traced += cw_op_moves_data(rig->in.req.op);
        rig->reference_start = rig->now;
    }
    cw_flight *flight = cw_flights_add(&rig->flights, &rig->in.req);
    flight->reference = rig->references;
    flight->traced = rig->traced;
    flight->start = rig->reference_start;
    if (rig->tally.first_request == CW_NO_CLOCK) {
        rig->tally.first_request = rig->now;
    }
}

static void note_response(cw_rig *rig) {
    const uint32_t id = rig->cache.out.rsp.id;
    const cw_flight *flight = cw_flights_oldest(&rig->flights, id);
    rig->tally.last_response = rig->now;
    if (flight->beat.last && flight->beat.op <= CW_OP_WRITE) {
        rig->tally.accesses++;
        rig->tally.latency_sum += rig->now - flight->start;
    }
    cw_flights_remove_oldest(&rig->flights, id);
}

cw_status cw_rig_tick(cw_rig *rig, cw_error *error) {
    const cw_cycle_outputs *out = &rig->cache.out;
    cw_cycle_inputs *in = &rig->in;
    in->rsp_ready = !cw_stalled(&rig->stalls, CW_STALL_RESPONSE);
    cw_memory_drive(&rig->config, &rig->memory, &out->axi, &in->axi, &rig->stalls, rig->now);
    if (rig->probe.watch) {
        CW_TRY(rig->probe.watch(rig->probe.context, rig, error));
    }
    const bool accepted = in->reset_n && in->req_valid && out->req_ready;
    if (in->reset_n) {
        if (accepted) {
            note_request(rig);
        }
        if (out->rsp.valid && in->rsp_ready) {
            note_response(rig);
        }
        CW_TRY(cw_memory_clock(&rig->config, &rig->memory, &out->axi, &in->axi, rig->now, error));
    } else {
        rig->traced = rig->tally.merged_before = 0;
        memset(&rig->flights, 0, sizeof rig->flights);
        cw_memory_reset(&rig->memory);
    }
    cw_cycle_clock(&rig->config, &rig->cache, rig->arrays, in);
    in->req_valid = in->req_valid && !accepted;
    cw_stalls_draw(&rig->stalls);
    rig->now++;
    return CW_OK;
}

cw_status cw_rig_reset(cw_rig *rig, cw_error *error) {
    rig->in.reset_n = false;
    const cw_status status = cw_rig_tick(rig, error);
    rig->in.reset_n = true;
    return status;
}

static cw_status tick_after_idle_clocks(cw_rig *rig, cw_error *error) {
    if (!rig->probe.watch && rig->stalls.threshold == 0 &&
        !(rig->in.req_valid && rig->cache.out.req_ready) &&
        cw_cycle_awaits_memory(&rig->config, &rig->cache)) {
        const uint64_t answer = cw_memory_next_answer(&rig->memory);
        rig->now = answer > rig->now ? answer : rig->now;
    }
    return cw_rig_tick(rig, error);
}

void cw_rig_random_data(cw_rig *rig, cw_bus_word *word) {
    for (uint32_t lane = 0; lane < rig->config.bus_bytes; lane += sizeof(uint64_t)) {
        const uint64_t bytes = cw_rand(&rig->random);
        memcpy(word->byte + lane, &bytes, sizeof bytes);
    }
}

/* A payload without its valid must have no effect. */
static void offer_noise(cw_rig *rig) {
    const uint64_t noise = cw_rand(&rig->random);
    rig->in.req.op = (uint8_t)(noise % CW_OP_CODES);
    rig->in.req.last = (noise & CW_OP_CODES) != 0;
    rig->in.req.address ^= (noise >> 32) & cw_low_bits(rig->config.cache.address_bits);
    cw_rig_random_data(rig, &rig->in.req.data);
}

cw_status cw_rig_send(cw_rig *rig, const cw_beat *beat, cw_error *error) {
    while (cw_stalled(&rig->stalls, CW_STALL_REQUEST)) {
        offer_noise(rig);
        CW_TRY(cw_rig_tick(rig, error));
    }
    rig->in.req = *beat;
    rig->in.req_valid = true;
    while (rig->in.req_valid) {
        CW_TRY(tick_after_idle_clocks(rig, error));
    }
    return CW_OK;
}

cw_status cw_rig_drain(cw_rig *rig, cw_error *error) {
    while (rig->in.req_valid || rig->cache.answered != rig->cache.accepted) {
        CW_TRY(tick_after_idle_clocks(rig, error));
    }
    return CW_OK;
}

cw_status cw_rig_settle(cw_rig *rig, cw_error *error) {
    while (rig->in.req_valid || !cw_cycle_is_idle(&rig->cache)) {
        CW_TRY(tick_after_idle_clocks(rig, error));
    }
    return CW_OK;
}
