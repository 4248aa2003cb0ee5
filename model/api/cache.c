/* The public calls that simulate one cache. */
#include "api/trace_handle.h"
#include "sim/filter.h"
#include "sim/split.h"

#include <inttypes.h>
#include <stdlib.h>

struct cw_cache {
    cw_level *level;
    uint64_t instructions; /* CW_NULL until a trace that counts them is replayed */
};

cw_status cw_cache_create(uint64_t size, uint32_t ways, uint32_t line, const char *policy,
                          cw_cache **cache, cw_error *error) {
    *cache = NULL;
    if (!policy || ways == 0) {
        return cw_fail(error, CW_BAD_CALL, "a cache needs a policy and at least one way");
    }
    cw_spec spec;
    CW_TRY(cw_spec_parse((cw_shape){size, ways, line}, policy, &spec, error));
    if (spec.policy.info->needs_future) {
        return cw_fail(error, CW_BAD_CALL,
                       "%s needs the whole trace in advance: use 'clockway sim'", spec.policy_text);
    }
    cw_level *level = NULL;
    CW_TRY(cw_level_create(&spec, &level, error));
    *cache = malloc(sizeof **cache);
    if (!*cache) {
        cw_level_destroy(level);
        return cw_out_of_memory(error);
    }
    **cache = (cw_cache){level, CW_NULL};
    return CW_OK;
}

void cw_cache_destroy(cw_cache *cache) {
    if (cache) {
        cw_level_destroy(cache->level);
        free(cache);
    }
}

static uint64_t line_bytes(const cw_cache *cache) {
    return cw_line_bytes(&cw_level_spec(cache->level)->config);
}

static cw_status take_access(const cw_access *given, cw_access *access, cw_error *error) {
    *access = *given;
    access->size += access->size == 0;
    if ((unsigned)access->kind >= CW_KINDS) {
        return cw_fail(error, CW_BAD_CALL, "%u is not a kind of access", (unsigned)access->kind);
    }
    return CW_OK;
}

cw_status cw_cache_access(cw_cache *cache, const cw_access *access, bool *hit, cw_error *error) {
    cw_access rest;
    CW_TRY(take_access(access, &rest, error));
    if (rest.size > CW_MAX_ACCESS_BYTES || rest.address + (rest.size - 1) < rest.address) {
        return cw_fail(error, CW_BAD_CALL,
                       "an access has a limit of 1 MiB, within 64 address bits");
    }
    bool all_hit = true;
    for (cw_access reference; cw_split(&rest, line_bytes(cache), &reference);) {
        all_hit &= cw_level_access(cache->level, &reference, CW_NEVER).hit;
    }
    if (hit) {
        *hit = all_hit;
    }
    return cw_level_status(cache->level, error);
}

cw_status cw_cache_access_line(cw_cache *cache, const cw_access *access, cw_line_outcome *outcome,
                               cw_error *error) {
    cw_access reference;
    CW_TRY(take_access(access, &reference, error));
    if (cw_size_in_line(&reference, line_bytes(cache)) != reference.size) {
        return cw_fail(error, CW_BAD_CALL, "the %u bytes at 0x%" PRIx64 " cross the end of a line",
                       reference.size, reference.address);
    }
    const cw_outcome step = cw_level_access(cache->level, &reference, CW_NEVER);
    *outcome = (cw_line_outcome){.victim = step.evicted ? step.victim_tag * line_bytes(cache) : 0,
                                 .hit = step.hit,
                                 .evicted = step.evicted,
                                 .was_dirty = step.was_dirty};
    return cw_level_status(cache->level, error);
}

static cw_status run_references(void *level, const cw_span *references, cw_error *error) {
    cw_level_run(level, references, NULL);
    return cw_level_status(level, error);
}

static cw_status replay_through(cw_cache *cache, cw_filter *splitter, cw_trace *trace,
                                cw_error *error) {
    const bool counts_instructions = cw_reader_traits(trace->reader)->has_instructions;
    if (counts_instructions && cache->instructions == CW_NULL) {
        cache->instructions = 0;
    }
    for (;;) {
        cw_span span;
        CW_TRY(cw_trace_take(trace, CW_BATCH_CAPACITY, &span, error));
        if (span.count == 0) {
            break;
        }
        CW_TRY(cw_filter_run(splitter, &span, error));
        for (size_t i = 0; span.instructions && i < span.count; i++) {
            cache->instructions += span.instructions[i];
        }
    }
    if (!trace->tail_is_counted && counts_instructions) {
        cache->instructions += cw_reader_trailing_instructions(trace->reader);
    }
    trace->tail_is_counted = true;
    return CW_OK;
}

cw_status cw_cache_replay(cw_cache *cache, cw_trace *trace, cw_error *error) {
    CW_TRY(cw_policy_check_trace(cw_level_spec(cache->level)->policy.info, "the trace",
                                 cw_reader_traits(trace->reader)->has_pcs, error));
    const cw_upper_plan no_levels = {0};
    cw_filter *splitter = NULL;
    CW_TRY(cw_filter_create(&no_levels, line_bytes(cache), (cw_sink){run_references, cache->level},
                            &splitter, error));
    const cw_status status = replay_through(cache, splitter, trace, error);
    cw_filter_destroy(splitter);
    return status;
}

bool cw_cache_result(const cw_cache *cache, const char *field, uint64_t *value) {
    const cw_field *found = cw_field_named(field);
    if (!found || found->type != CW_FIELD_COUNT) {
        return false;
    }
    cw_result row = {0};
    cw_level_report_as_last(cache->level, cache->instructions, &row);
    const cw_value result = cw_field_value(found, &row, &row.cache);
    if (!result.is_null) {
        *value = result.count;
    }
    return !result.is_null;
}
