/* Puts counters around whichever store runs the policy. */
#include "sim/level.h"

#include "core/duel.h"
#include "sim/core_store.h"
#include "sim/wide_store.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Exactly one of the stores exists. */
struct cw_level {
    cw_spec spec;
    uint8_t effects[CW_KINDS];
    cw_tally tally;
    cw_core_store *core;
    cw_wide_store *wide;
};

uint64_t cw_level_bytes(const cw_spec *spec) {
    return sizeof(cw_level) + (spec->runs_in_core
                                   ? cw_core_store_bytes(&spec->config)
                                   : cw_wide_store_bytes(&spec->config, spec->policy.soft));
}

cw_status cw_level_create(const cw_spec *spec, cw_level **level, cw_error *error) {
    cw_level *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->spec = *spec;
    made->effects[CW_READ] = CW_READ_EFFECTS;
    made->effects[CW_FETCH] = CW_READ_EFFECTS;
    made->effects[CW_WRITE] = (uint8_t)cw_write_effects(&spec->config);
    made->effects[CW_WRITEBACK] = (uint8_t)cw_writeback_effects(&spec->config);
    made->effects[CW_CLEAN] = CW_CLEANS;
    made->effects[CW_INVALIDATE] = CW_DROPS;
    if (spec->runs_in_core) {
        made->core = cw_core_store_create(&spec->config);
    } else {
        made->wide = cw_wide_store_create(&spec->config, spec->policy.soft);
    }
    if (!made->core && !made->wide) {
        free(made);
        return cw_fail(error, CW_FAILED, "the %s cache does not fit in memory", spec->policy_text);
    }
    *level = made;
    return CW_OK;
}

void cw_level_destroy(cw_level *level) {
    if (level) {
        free(level->core);
        cw_wide_store_destroy(level->wide);
        free(level);
    }
}

const cw_spec *cw_level_spec(const cw_level *level) {
    return &level->spec;
}

uint32_t cw_level_effects(const cw_level *level, cw_kind kind) {
    return level->effects[kind];
}

void cw_level_run(cw_level *level, const cw_span *references, const uint32_t *next_use) {
    cw_count_kinds(references, level->tally.seen);
    if (level->core) {
        level->core->loops.run(level->core, references, level->effects, &level->tally);
    } else {
        cw_wide_store_run(level->wide, references, next_use, level->effects, &level->tally);
    }
}

static cw_outcome step(cw_level *level, uint64_t line, uint32_t effects, uint64_t pc,
                       uint32_t next_use) {
    return level->core ? level->core->loops.step(level->core, line, effects, pc)
                       : cw_wide_store_step(level->wide, line, effects, next_use);
}

cw_outcome cw_level_access_as(cw_level *level, const cw_access *reference, uint32_t effects,
                              uint32_t next_use) {
    const cw_config *config = &level->spec.config;
    const cw_outcome outcome =
        step(level, reference->address >> config->line_bits, effects, reference->pc, next_use);
    level->tally.seen[reference->kind]++;
    if (!cw_is_plain_hit(outcome, effects)) {
        cw_tally_outcome(&level->tally, config, reference, effects, outcome);
    }
    return outcome;
}

cw_outcome cw_level_access(cw_level *level, const cw_access *reference, uint32_t next_use) {
    return cw_level_access_as(level, reference, level->effects[reference->kind], next_use);
}

cw_outcome cw_level_adjust(cw_level *level, uint64_t line, uint32_t effects, uint32_t next_use) {
    const cw_outcome outcome = step(level, line, effects, 0, next_use);
    cw_tally_departure(&level->tally, effects, outcome);
    return outcome;
}

uint64_t *cw_level_reference_counts(cw_level *level) {
    return level->tally.seen;
}

cw_status cw_level_status(const cw_level *level, cw_error *error) {
    if (level->wide && cw_wide_store_ran_out_of_memory(level->wide)) {
        return cw_fail(error, CW_FAILED, "the lines that %s remembers do not fit in memory",
                       level->spec.policy_text);
    }
    return CW_OK;
}

void cw_level_clear_counts(cw_level *level) {
    level->tally = (cw_tally){0};
}

uint64_t cw_level_psel(const cw_level *level) {
    const cw_config *config = &level->spec.config;
    return level->core && config->leader_stride ? cw_psel(config, &level->core->shared) : CW_NULL;
}

void cw_level_report(const cw_level *level, uint64_t instructions, cw_level_result *result) {
    const cw_config *config = &level->spec.config;
    const cw_tally *tally = &level->tally;
    const uint64_t accesses = tally->seen[CW_READ] + tally->seen[CW_WRITE] + tally->seen[CW_FETCH];
    const uint64_t misses =
        tally->missed[CW_READ] + tally->missed[CW_WRITE] + tally->missed[CW_FETCH];
    const bool has_mpki = instructions != CW_NULL && instructions != 0;
    *result = (cw_level_result){
        .size = cw_line_count(config) * cw_line_bytes(config),
        .ways = config->ways,
        .line = cw_line_bytes(config),
        .sets = config->sets,
        .accesses = accesses,
        .hits = accesses - misses,
        .misses = misses,
        .miss_rate = accesses ? (double)misses / (double)accesses : NAN,
        .reads = tally->seen[CW_READ],
        .read_misses = tally->missed[CW_READ],
        .writes = tally->seen[CW_WRITE],
        .write_misses = tally->missed[CW_WRITE],
        .fetches = tally->seen[CW_FETCH],
        .fetch_misses = tally->missed[CW_FETCH],
        .writebacks_in = tally->seen[CW_WRITEBACK],
        .writeback_in_misses = tally->missed[CW_WRITEBACK],
        .evictions = tally->evictions,
        .writebacks = tally->writebacks,
        .dirty_at_end = level->core ? cw_core_store_dirty_lines(level->core)
                                    : cw_wide_store_dirty_lines(level->wide),
        .instructions = instructions,
        .mpki = has_mpki ? 1000 * (double)misses / (double)instructions : NAN,
        .policy_bits = cw_spec_policy_bits(&level->spec),
        .psel = cw_level_psel(level),
    };
    memcpy(result->policy, level->spec.policy_text, sizeof result->policy);
}

void cw_level_report_as_last(const cw_level *level, uint64_t instructions, cw_result *row) {
    cw_level_report(level, instructions, &row->cache);
    row->bytes_from_memory = level->tally.lines_read * row->cache.line;
    row->bytes_to_memory = level->tally.writebacks * row->cache.line + level->tally.bytes_passed;
    row->compulsory = row->capacity = row->conflict = CW_NULL;
    row->pool_hits = row->write_waits = row->cycles = row->merged_misses = CW_NULL;
    row->mean_latency = NAN;
}

const char *cw_level_broken_invariant(const cw_level *level, uint32_t set) {
    return level->wide ? cw_wide_store_broken_invariant(level->wide, set) : NULL;
}
