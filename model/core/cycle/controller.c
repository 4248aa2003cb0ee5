/* The cycle model's stages, phases and response queue. Each function is a part of one clock edge.
 */
#include "core/cycle/controller.h"

static cw_beat *deciding_beat(cw_cycle *cache) {
    return &cache->beats[cache->finished % CW_CYCLE_OUTSTANDING];
}

static uint64_t line_of(const cw_cycle_config *config, const cw_beat *beat) {
    return beat->address >> config->cache.line_bits;
}

static uint32_t deciding_set(const cw_cycle_config *config, cw_cycle *cache) {
    const cw_beat *beat = deciding_beat(cache);
    return beat->op == CW_OP_FLUSH ? cache->flush_set
                                   : cw_set_of(&config->cache, line_of(config, beat));
}

static uint64_t place_of(const cw_cycle_config *config, uint32_t set, uint32_t way) {
    return ((uint64_t)set * config->cache.ways + way) << config->cache.line_bits;
}

static uint32_t effects_of(const cw_config *config, uint32_t op) {
    switch (op) {
    case CW_OP_READ:
        return CW_READ_EFFECTS;
    case CW_OP_WRITE:
        return cw_write_effects(config);
    case CW_OP_WRITEBACK:
        return cw_writeback_effects(config);
    case CW_OP_CLEAN:
    case CW_OP_FLUSH:
        return CW_CLEANS;
    case CW_OP_INVALIDATE:
        return CW_DROPS;
    default:
        return 0;
    }
}

static uint32_t psel_of(const cw_config *config, const cw_shared *shared) {
    return config->leader_stride != 0 ? cw_psel(config, shared) : 0;
}

/* Applies effects to the deciding entry's set. Tags are whole line numbers, as in the simulator. */
static cw_outcome step(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                       uint32_t effects, uint64_t matches) {
    const cw_beat *beat = deciding_beat(cache);
    const uint64_t set = deciding_set(config, cache);
    const cw_request request = {line_of(config, beat), beat->pc, (uint32_t)set, effects};
    const uint64_t dirty_before = arrays.flags[set].dirty;
    const cw_outcome outcome = cw_step(
        &config->cache, &arrays.tags[set * config->cache.ways], &arrays.flags[set],
        &arrays.state[set * cw_policy_words(&config->cache)], arrays.shared, request, matches);
    cache->count.dirty += (arrays.flags[set].dirty & ~dirty_before) != 0;
    cache->count.dirty -= (dirty_before & ~arrays.flags[set].dirty) != 0;
    cache->count_changed = true;
    cache->out.psel = psel_of(&config->cache, arrays.shared);
    return outcome;
}

static void record_reference(const cw_cycle_config *config, cw_cycle *cache, cw_outcome outcome) {
    const cw_beat *beat = deciding_beat(cache);
    cw_counter_ports *count = &cache->count;
    if (beat->op == CW_OP_WRITEBACK) {
        count->writebacks_in++;
        count->writeback_in_misses += !outcome.hit;
    } else if (beat->op == CW_OP_WRITE) {
        count->writes++;
        count->write_misses += !outcome.hit;
    } else if (beat->fetch) {
        count->fetches++;
        count->fetch_misses += !outcome.hit;
    } else {
        count->reads++;
        count->read_misses += !outcome.hit;
    }
    count->evictions += outcome.evicted;
    cache->out.trace = (cw_trace_port){
        .valid = true,
        .hit = outcome.hit,
        .way = outcome.way,
        .evict = outcome.evicted,
        .victim_dirty = outcome.was_dirty,
        .victim_address = outcome.evicted ? outcome.victim_tag << config->cache.line_bits : 0};
}

static void act(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    const cw_beat *beat = deciding_beat(cache);
    const uint32_t set = deciding_set(config, cache);
    const uint32_t effects = effects_of(&config->cache, beat->op);
    /* A flush matches the dirty ways, and the step takes the lowest. */
    const uint64_t matches = beat->op == CW_OP_FLUSH ? arrays.flags[set].dirty : cache->matches;
    const cw_outcome outcome = step(config, cache, arrays, effects, matches);
    cache->way = outcome.way;
    if (cw_op_moves_data(beat->op)) {
        record_reference(config, cache, outcome);
    }
    if (cache->phase == CW_PHASE_ACT) {
        const uint64_t tag = arrays.tags[(uint64_t)set * config->cache.ways + outcome.way];
        const cw_port_job job = {
            .writes = outcome.was_dirty && beat->op != CW_OP_INVALIDATE,
            .reads = outcome.filled && !(beat->op == CW_OP_WRITEBACK && beat->whole),
            .is_fetch = beat->op == CW_OP_READ && beat->fetch,
            .write_address = (outcome.filled ? outcome.victim_tag : tag) << config->cache.line_bits,
            .read_address = tag << config->cache.line_bits,
            .place = place_of(config, set, outcome.way)};
        cache->count.writebacks += job.writes;
        cw_port_start(&cache->port, &cache->out.axi, job);
    }
}

/* The phase that follows WAIT, once the memory port is idle. */
static cw_cycle_phase end_wait(cw_cycle *cache, cw_cycle_arrays arrays) {
    const uint32_t op = deciding_beat(cache)->op;
    if (cache->port.read_failed && !cache->failed) {
        cache->failed = true;
        return CW_PHASE_DROP;
    }
    if (op > CW_OP_FLUSH || (cache->port.write_failed && !cw_op_moves_data(op))) {
        cache->failed = true;
    }
    const bool flushes_more = op == CW_OP_FLUSH && arrays.flags[cache->flush_set].dirty != 0;
    return flushes_more ? CW_PHASE_LOOK : CW_PHASE_DONE;
}

static void move_data(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    cw_beat *beat = deciding_beat(cache);
    const uint64_t place = place_of(config, deciding_set(config, cache), cache->way) +
                           cw_cycle_word_offset(config, beat->address);
    const bool moves = cw_op_moves_data(beat->op) && !cache->failed;
    if (moves && beat->op == CW_OP_READ) {
        cw_cycle_copy_word(config, beat->data.byte, &arrays.data[place]);
        return;
    }
    if (moves) {
        cw_cycle_write_word(config, &arrays.data[place], beat);
    }
    beat->data = (cw_bus_word){{0}};
}

static void finish(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    const cw_beat *beat = deciding_beat(cache);
    if (beat->op == CW_OP_FLUSH && ++cache->flush_set != config->cache.sets) {
        return;
    }
    cache->flush_set = 0;
    if (config->has_data) {
        move_data(config, cache, arrays);
    }
    cache->errors[cache->finished % CW_CYCLE_OUTSTANDING] = cache->failed;
    cache->mid_reference = !beat->last;
    cache->failed = cache->failed && cache->mid_reference;
    cache->finished++;
    cache->in_data_ram = true;
}

static void decide(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                   bool port_was_busy) {
    switch (cache->phase) {
    case CW_PHASE_EMPTY:
        break;
    case CW_PHASE_HIT:
        act(config, cache, arrays);
        finish(config, cache, arrays);
        break;
    case CW_PHASE_LOOK:
        cache->phase = CW_PHASE_EVICT;
        break;
    case CW_PHASE_EVICT:
        cache->phase = CW_PHASE_ACT;
        break;
    case CW_PHASE_ACT:
        act(config, cache, arrays);
        cache->phase = CW_PHASE_WAIT;
        break;
    case CW_PHASE_WAIT:
        cache->phase = port_was_busy ? CW_PHASE_WAIT : end_wait(cache, arrays);
        break;
    case CW_PHASE_DROP:
        step(config, cache, arrays, CW_DROPS, cw_bit(cache->way));
        cache->phase = CW_PHASE_WAIT;
        break;
    case CW_PHASE_DONE:
        finish(config, cache, arrays);
        break;
    }
}

/* The first phase of the entry that comes into DECIDE. */
static cw_cycle_phase look_up(const cw_cycle_config *config, cw_cycle *cache,
                              cw_cycle_arrays arrays) {
    if (cache->mid_reference) {
        return CW_PHASE_DONE;
    }
    const cw_beat *beat = deciding_beat(cache);
    const uint64_t set = deciding_set(config, cache);
    cache->matches =
        cw_match(&config->cache, &arrays.tags[set * config->cache.ways], line_of(config, beat));
    const bool present = (cache->matches & arrays.flags[set].valid) != 0;
    return present && cw_op_moves_data(beat->op) ? CW_PHASE_HIT : CW_PHASE_LOOK;
}

static bool advances(const cw_cycle *cache) {
    return cache->phase == CW_PHASE_EMPTY || cache->phase == CW_PHASE_HIT ||
           cache->phase == CW_PHASE_DONE;
}

static void advance(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                    const cw_cycle_inputs *in) {
    cache->phase = cache->in_match ? look_up(config, cache, arrays) : CW_PHASE_EMPTY;
    cache->in_match = cache->in_read;
    cache->in_read = true;
    if (cache->sets_to_enter != 0) {
        cache->sets_to_enter--;
    } else if (in->req_valid && cache->out.req_ready) {
        cw_beat *beat = &cache->beats[cache->accepted++ % CW_CYCLE_OUTSTANDING];
        *beat = in->req;
        beat->last = beat->last || !cw_op_moves_data(beat->op);
        cache->sets_to_enter = beat->op == CW_OP_FLUSH ? config->cache.sets - 1 : 0;
    } else {
        cache->in_read = false;
    }
}

static void respond(const cw_cycle_config *config, cw_cycle *cache, bool ready) {
    cw_response *response = &cache->out.rsp;
    cache->answered += response->valid && ready;
    cache->queued += cache->in_ram_output;
    cache->in_ram_output = cache->in_data_ram;
    cache->in_data_ram = false;
    response->valid = cache->answered != cache->queued;
    if (response->valid) {
        const uint64_t head = cache->answered % CW_CYCLE_OUTSTANDING;
        response->id = cache->beats[head].id;
        response->last = cache->beats[head].last;
        response->error = cache->errors[head];
        if (config->has_data) {
            response->data = cache->beats[head].data;
        }
    }
}

/* Tags and data keep what they held, as RAMs do. */
static void clear_next_set(const cw_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    const uint64_t set = cache->cleared++;
    const uint32_t words = cw_policy_words(config);
    if (set < config->sets) {
        arrays.flags[set] = (cw_set_flags){0};
        for (uint32_t word = 0; word < words; word++) {
            arrays.state[set * words + word] = 0;
        }
    }
}

void cw_cycle_clock(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                    const cw_cycle_inputs *in) {
    cw_cycle_outputs *out = &cache->out;
    if (!in->reset_n) {
        *cache = (cw_cycle){0};
        *arrays.shared = (cw_shared){0};
        cw_port_reset(config, &out->axi);
        out->psel = psel_of(&config->cache, arrays.shared);
        return;
    }
    const bool was_advancing = advances(cache);
    const bool port_was_busy = cw_port_is_busy(&out->axi);
    if (cache->cleared != config->clear_clocks) {
        clear_next_set(&config->cache, cache, arrays);
    }
    if (cache->count_changed) {
        out->count = cache->count;
        cache->count_changed = false;
    }
    out->trace.valid = false;
    cw_port_clock(config, &cache->port, &out->axi, &in->axi, arrays.data);
    out->write_error = out->write_error || cache->port.write_failed;
    respond(config, cache, in->rsp_ready);
    decide(config, cache, arrays, port_was_busy);
    if (was_advancing) {
        advance(config, cache, arrays, in);
    }
    out->req_ready = cache->cleared == config->clear_clocks && advances(cache) &&
                     cache->sets_to_enter == 0 &&
                     cache->accepted - cache->answered < CW_CYCLE_OUTSTANDING;
}
