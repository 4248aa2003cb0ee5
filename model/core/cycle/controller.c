/* The cycle model's stages and phases. Each function is a part of one clock edge. */
#include "core/cycle/controller.h"

/* What DECIDE needs to know of this clock, taken before any register changes. */
typedef struct {
    bool is_clear, is_draining;
    uint64_t free_mshrs;
} outlook;

static const cw_beat *deciding_beat(const cw_cycle *cache) {
    return &cache->staged[cache->finished % CW_STAGED_PLACES];
}

static uint64_t line_of(const cw_cycle_config *config, const cw_beat *beat) {
    return beat->address >> config->cache.line_bits;
}

static uint32_t deciding_set(const cw_cycle_config *config, const cw_cycle *cache) {
    const cw_beat *beat = deciding_beat(cache);
    return beat->op == CW_OP_FLUSH ? cache->flush_set
                                   : cw_set_of(&config->cache, line_of(config, beat));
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

/* The way that a miss is about to fill may have been emptied by a drop. */
static void tell_policy_of_drop(const cw_cycle_config *config, cw_cycle *cache,
                                cw_cycle_arrays arrays) {
    const cw_beat *beat = deciding_beat(cache);
    const uint64_t set = deciding_set(config, cache);
    cw_set_flags *flags = &arrays.flags[set];
    const uint32_t way = cw_lowest_bit(~flags->valid);
    if ((flags->dirty & cw_bit(way)) != 0) {
        const cw_event event = {
            .tag = line_of(config, beat), .pc = beat->pc, .set = (uint32_t)set, .way = way};
        flags->dirty &= ~cw_bit(way);
        cw_policy_invalidate(&config->cache, &arrays.state[set * cw_policy_words(&config->cache)],
                             arrays.shared, event);
    }
}

static void act(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    const cw_beat *beat = deciding_beat(cache);
    const uint32_t set = deciding_set(config, cache);
    const uint32_t effects = effects_of(&config->cache, beat->op);
    if (cache->phase == CW_PHASE_ACT && cw_op_moves_data(beat->op)) {
        tell_policy_of_drop(config, cache, arrays);
    }
    /* A flush matches the lowest way that is dirty and valid. */
    const uint64_t dirty = arrays.flags[set].dirty & arrays.flags[set].valid;
    const uint64_t matches = beat->op == CW_OP_FLUSH ? dirty & (0 - dirty) : cache->matches;
    const cw_outcome outcome = step(config, cache, arrays, effects, matches);
    cache->traffic.slot = (cw_slot){set, outcome.way};
    if (cw_op_moves_data(beat->op)) {
        record_reference(config, cache, outcome);
    }
    if (cache->phase == CW_PHASE_ACT) {
        const uint64_t tag = arrays.tags[(uint64_t)set * config->cache.ways + outcome.way];
        cache->has_slot = (outcome.hit || outcome.filled) && beat->op <= CW_OP_FLUSH;
        cache->failed = cache->failed || beat->op > CW_OP_FLUSH;
        cache->traffic = (cw_traffic){
            .writes = outcome.was_dirty && beat->op != CW_OP_INVALIDATE,
            .reads = outcome.filled && !(beat->op == CW_OP_WRITEBACK && beat->whole),
            .is_fetch = beat->op == CW_OP_READ && beat->fetch,
            .write_address = (outcome.filled ? outcome.victim_tag : tag) << config->cache.line_bits,
            .read_address = tag << config->cache.line_bits,
            .slot = cache->traffic.slot};
    }
}

/* Of an entry that has acted. */
static bool is_clear(const cw_cycle_config *config, const cw_cycle *cache) {
    const cw_mshrs *mshrs = &cache->mshrs;
    const cw_write_buffer *buffer = &cache->buffer;
    const cw_traffic *traffic = &cache->traffic;
    if (mshrs->failed != 0) {
        return false;
    }
    if (!cw_op_moves_data(deciding_beat(cache)->op)) {
        return mshrs->refilling == 0 && cw_parked(&cache->parking) == 0 &&
               cw_writes_open(buffer) == 0;
    }
    if (traffic->reads && (cw_mshrs_free(config, mshrs) == 0 || cache->out.axi.ar.valid ||
                           cw_write_is_open(buffer, traffic->read_address))) {
        return false;
    }
    if (traffic->writes &&
        (cw_writes_open(buffer) == config->mshrs || cw_write_is_sending(buffer, &cache->out.axi))) {
        return false;
    }
    return cw_mshrs_owner(mshrs, traffic->slot) == CW_NO_MSHR &&
           !cw_is_pinned(&cache->parking, traffic->slot);
}

static bool is_draining(const cw_cycle *cache) {
    return cw_op_moves_data(deciding_beat(cache)->op) ? cache->buffer.unloading != 0
                                                      : cw_writes_open(&cache->buffer) != 0;
}

static outlook look_out(const cw_cycle_config *config, const cw_cycle *cache) {
    const cw_cycle_phase phase = cache->phase;
    return (outlook){
        .is_clear = (phase == CW_PHASE_ACT || phase == CW_PHASE_WAIT) && is_clear(config, cache),
        .is_draining = phase == CW_PHASE_DRAIN && is_draining(cache),
        .free_mshrs = phase == CW_PHASE_START ? cw_mshrs_free(config, &cache->mshrs) : 0};
}

static cw_cycle_phase phase_after_traffic(const cw_cycle *cache, cw_cycle_arrays arrays) {
    const cw_set_flags flags = arrays.flags[cache->flush_set];
    const bool flushes_more =
        deciding_beat(cache)->op == CW_OP_FLUSH && (flags.dirty & flags.valid) != 0;
    return flushes_more ? CW_PHASE_LOOK : CW_PHASE_DONE;
}

static void start(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                  uint64_t free_mshrs) {
    cw_axi_master *axi = &cache->out.axi;
    if (cache->traffic.reads) {
        cw_mshrs_start(&cache->mshrs, &axi->ar, cw_lowest_bit(free_mshrs), cache->traffic);
    }
    if (cache->traffic.writes) {
        cw_write_start(config, &cache->buffer, &axi->aw, cache->traffic, arrays.data);
        cache->count.writebacks++;
        cache->count_changed = true;
    }
}

static void finish(const cw_cycle_config *config, cw_cycle *cache) {
    const cw_beat *beat = deciding_beat(cache);
    if (beat->op == CW_OP_FLUSH && ++cache->flush_set != config->cache.sets) {
        return;
    }
    cache->verdict =
        (cw_beat_verdict){.slot = cache->traffic.slot,
                          .failed = cache->failed,
                          .may_merge = cache->phase == CW_PHASE_HIT && beat->op != CW_OP_WRITEBACK};
    cache->flush_set = 0;
    cache->mid_reference = !beat->last;
    cache->failed = false;
    cache->finished++;
    cache->in_issue = true;
}

/* An entry in HIT or ACT has acted already. */
static void decide(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                   outlook now) {
    switch (cache->phase) {
    case CW_PHASE_EMPTY:
        break;
    case CW_PHASE_LOOK:
        cache->phase = CW_PHASE_EVICT;
        break;
    case CW_PHASE_EVICT:
        cache->phase = CW_PHASE_ACT;
        break;
    case CW_PHASE_ACT:
    case CW_PHASE_WAIT:
        cache->phase = now.is_clear ? CW_PHASE_START : CW_PHASE_WAIT;
        break;
    case CW_PHASE_START:
        start(config, cache, arrays, now.free_mshrs);
        cache->phase = cache->traffic.writes ? CW_PHASE_DRAIN : phase_after_traffic(cache, arrays);
        break;
    case CW_PHASE_DRAIN:
        if (!now.is_draining) {
            cache->failed |= cache->buffer.failed && !cw_op_moves_data(deciding_beat(cache)->op);
            cache->phase = phase_after_traffic(cache, arrays);
        }
        break;
    case CW_PHASE_HIT:
    case CW_PHASE_DONE:
        finish(config, cache);
        break;
    }
}

static bool stages_are_empty(const cw_cycle *cache) {
    return cache->phase == CW_PHASE_EMPTY && !cache->in_read && !cache->in_match &&
           !cache->in_issue;
}

/* The mask of the MSHR to drop in the next clock, or 0. */
static uint64_t next_to_drop(const cw_cycle *cache) {
    const cw_mshrs *mshrs = &cache->mshrs;
    const bool drops =
        mshrs->failed != 0 && cache->dropping == 0 && mshrs->refilling == 0 &&
        cw_parked(&cache->parking) == 0 &&
        (cache->phase == CW_PHASE_WAIT || (stages_are_empty(cache) && !cache->is_open));
    return drops ? cw_bit(cw_lowest_bit(mshrs->failed)) : 0;
}

static void drop(cw_cycle *cache, cw_cycle_arrays arrays) {
    const cw_slot slot = cache->mshrs.each[cw_lowest_bit(cache->dropping)].slot;
    cache->mshrs.failed &= ~cache->dropping;
    if (cache->phase == CW_PHASE_WAIT && cache->has_slot &&
        cw_same_slot(slot, cache->traffic.slot)) {
        const uint32_t op = deciding_beat(cache)->op;
        cache->traffic.writes = false;
        if (cw_op_moves_data(op) || op == CW_OP_INVALIDATE) {
            return;
        }
    }
    cw_set_flags *flags = &arrays.flags[slot.set];
    cache->count.dirty -= (flags->dirty & cw_bit(slot.way)) != 0;
    cache->count_changed = true;
    flags->valid &= ~cw_bit(slot.way);
    flags->dirty |= cw_bit(slot.way);
}

/* Issues the oldest parked beat, if the port of the data array that it needs is free. */
static bool issue_oldest(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    const cw_parked_beat *oldest = &cache->parking.queue[cache->parking.left % CW_MAX_PARKED];
    const bool is_unloading =
        cache->buffer.unloading != 0 || (cache->phase == CW_PHASE_START && cache->traffic.writes);
    if (cw_op_writes(oldest->beat.op) ? cache->mshrs.landing != 0 : is_unloading) {
        return false;
    }
    const cw_beat_verdict verdict = {.slot = oldest->hold.slot,
                                     .failed =
                                         (cache->mshrs.failed & cw_bit(oldest->hold.mshr)) != 0};
    cw_issue(config, &cache->responses, &oldest->beat, verdict, arrays.data);
    return true;
}

/* Parks or issues the beat in ISSUE. Returns whether it was issued. */
static bool route(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                  bool oldest_is_ready) {
    const cw_beat *beat = &cache->staged[(cache->finished - 1) % CW_STAGED_PLACES];
    const cw_slot slot = cache->verdict.slot;
    const cw_hold hold = {slot, beat->id, cw_mshrs_owner(&cache->mshrs, slot)};
    const bool is_arriving = (cache->mshrs.refilling & cw_bit(hold.mshr)) != 0;
    cache->yielded = cache->yielded || (oldest_is_ready && !is_arriving);
    if (is_arriving && cache->verdict.may_merge) {
        cache->count.merged_misses++;
        cache->count_changed = true;
    }
    if (hold.mshr != CW_NO_MSHR || cache->parking.with_id[beat->id % CW_ID_CLASSES] != 0 ||
        cw_is_pinned(&cache->parking, slot)) {
        cw_park(&cache->parking, &cache->mshrs, beat, hold);
        return false;
    }
    cw_issue(config, &cache->responses, beat, cache->verdict, arrays.data);
    return true;
}

static void issue(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    cw_parking *parking = &cache->parking;
    const bool is_ready = cw_oldest_is_ready(parking, &cache->mshrs, &cache->responses);
    const bool passes = cache->in_issue && route(config, cache, arrays, is_ready);
    cache->in_issue = false;
    if (parking->just_left) {
        cw_release_latest_to_leave(parking, &cache->mshrs);
    }
    if (is_ready && !passes && issue_oldest(config, cache, arrays)) {
        parking->left++;
        parking->just_left = true;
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
        cw_beat *beat = &cache->staged[cache->accepted++ % CW_STAGED_PLACES];
        *beat = in->req;
        beat->last = beat->last || !cw_op_moves_data(beat->op);
        cache->is_open = !beat->last;
        cache->sets_to_enter = beat->op == CW_OP_FLUSH ? config->cache.sets - 1 : 0;
    } else {
        cache->in_read = false;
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

static void reset(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays) {
    const cw_axi_address burst = {.len = (uint8_t)(cw_cycle_beats(config) - 1),
                                  .size = (uint8_t)cw_clog2(config->bus_bytes),
                                  .burst = CW_AXI_INCR,
                                  .cache = CW_AXI_NORMAL_BUFFERABLE};
    *cache = (cw_cycle){0};
    *arrays.shared = (cw_shared){0};
    cache->parking_limit = cw_parking_places(config) - CW_CYCLE_STAGES;
    cache->out.axi.aw = burst;
    cache->out.axi.ar = burst;
    cw_strobes_add(&cache->out.axi.w.strobes, 0, config->bus_bytes - 1);
    cache->out.psel = psel_of(&config->cache, arrays.shared);
}

static void set_readies(const cw_cycle_config *config, cw_cycle *cache) {
    const bool write_finishes =
        advances(cache) && cache->phase != CW_PHASE_EMPTY && cw_op_writes(deciding_beat(cache)->op);
    cache->out.axi.b_ready = cw_writes_open(&cache->buffer) != 0;
    cache->out.axi.r_ready = cache->mshrs.refilling != 0 && !write_finishes;
    cache->out.req_ready = cache->cleared == config->clear_clocks && advances(cache) &&
                           cache->sets_to_enter == 0 &&
                           cw_answering(&cache->responses) < CW_ANSWERING_LIMIT &&
                           cw_parked(&cache->parking) < cache->parking_limit && !cache->yielded &&
                           (cache->mshrs.failed == 0 || cache->is_open);
}

void cw_cycle_clock(const cw_cycle_config *config, cw_cycle *cache, cw_cycle_arrays arrays,
                    const cw_cycle_inputs *in) {
    cw_cycle_outputs *out = &cache->out;
    if (!in->reset_n) {
        reset(config, cache, arrays);
        return;
    }
    if (cache->cleared != config->clear_clocks) {
        clear_next_set(&config->cache, cache, arrays);
    }
    if (cache->count_changed) {
        out->count = cache->count;
        cache->count_changed = false;
    }
    out->trace.valid = false;
    if (cache->phase == CW_PHASE_HIT || cache->phase == CW_PHASE_ACT) {
        act(config, cache, arrays);
    }
    const bool was_advancing = advances(cache);
    const outlook now = look_out(config, cache);
    const uint64_t to_drop = next_to_drop(cache);

    /* From the back, so that each part still sees this clock's state of those before it. */
    cache->yielded = in->axi.r.valid && !out->axi.r_ready;
    issue(config, cache, arrays);
    cache->answered += out->rsp.valid && in->rsp_ready;
    cw_responses_clock(config, &cache->responses, &out->rsp, in->rsp_ready);
    cw_mshrs_clock(config, &cache->mshrs, &out->axi, &in->axi, arrays.data);
    if (out->axi.b_ready) {
        cw_write_clock(config, &cache->buffer, &out->axi, &in->axi);
        out->write_error = out->write_error || cache->buffer.failed;
    }
    if (cache->dropping != 0) {
        drop(cache, arrays);
    }
    cache->dropping = to_drop;
    decide(config, cache, arrays, now);
    if (was_advancing) {
        advance(config, cache, arrays, in);
    }
    set_readies(config, cache);
}

bool cw_cycle_awaits_memory(const cw_cycle_config *config, const cw_cycle *cache) {
    const cw_axi_master *axi = &cache->out.axi;
    if (cw_answering(&cache->responses) != 0 || cache->mshrs.landing != 0 || cache->in_issue ||
        cache->mshrs.failed != 0 || cache->count_changed || cache->yielded ||
        cache->parking.just_left || axi->ar.valid || cw_write_is_sending(&cache->buffer, axi) ||
        !(axi->r_ready || axi->b_ready) ||
        cw_oldest_is_ready(&cache->parking, &cache->mshrs, &cache->responses)) {
        return false;
    }
    return stages_are_empty(cache) || (cache->phase == CW_PHASE_WAIT && !is_clear(config, cache)) ||
           (cache->phase == CW_PHASE_DRAIN && is_draining(cache));
}
