/* The simulator's inner loop, stamped out for each policy and the usual counts of ways, so that
 * the compiler sees both as constants. The including file first defines match_tags(), with the
 * signature of cw_match(), and gets select_loops(). */
#ifndef CW_SIM_LOOPS_H
#define CW_SIM_LOOPS_H

#include "core/step.h"
#include "sim/core_store.h"

enum { ANY_WAYS = 0 };

CW_INLINE cw_config specialise(const cw_core_store *store, uint32_t policy, uint32_t ways) {
    cw_config config = store->config;
    static const cw_policy_info *const infos[] = {
#define CW_POLICY(name) &cw_##name##_info,
#include "core/policy/table.def"
#undef CW_POLICY
    };
    config.policy = policy;
    config.leader_stride = infos[policy]->duels ? config.leader_stride : 0;
    config.ways = ways == ANY_WAYS ? config.ways : ways;
    return config;
}

/* One set, and the ways in it whose tag is the request's. */
typedef struct {
    uint64_t *tags, *meta;
    uint64_t matches;
} lookup;

CW_INLINE lookup look_up(const cw_config *config, uint64_t *all_tags, uint64_t *all_meta,
                         cw_request request) {
    uint64_t *tags = all_tags + (size_t)request.set * config->ways;
    uint64_t *meta = all_meta + (size_t)request.set * (CW_META_POLICY + cw_policy_words(config));
    return (lookup){tags, meta, match_tags(config, tags, request.tag)};
}

CW_INLINE cw_outcome decide(const cw_config *config, cw_shared *shared, lookup set,
                            cw_request request) {
    cw_set_flags flags = {set.meta[CW_META_VALID], set.meta[CW_META_DIRTY]};
    const cw_outcome outcome =
        cw_step(config, set.tags, &flags, set.meta + CW_META_POLICY, shared, request, set.matches);
    set.meta[CW_META_VALID] = flags.valid;
    set.meta[CW_META_DIRTY] = flags.dirty;
    return outcome;
}

CW_INLINE cw_outcome step_line(cw_core_store *store, uint64_t line, uint32_t effects, uint64_t pc,
                               uint32_t policy, uint32_t ways) {
    const cw_config config = specialise(store, policy, ways);
    const cw_request request = {line, pc, cw_set_of(&config, line), effects};
    return decide(&config, &store->shared, look_up(&config, store->tags, store->meta, request),
                  request);
}

/* Most references hit and change neither mask: a read, or a write to a line that is dirty already.
 * For each kind, this picks the mask of the ways where that is so. */
typedef struct {
    uint64_t enabled[CW_KINDS];
    uint8_t mask[CW_KINDS];
} quiet_hits;

CW_INLINE quiet_hits quiet_hits_of(const uint8_t effects_of[]) {
    quiet_hits quiet;
    for (int kind = 0; kind < CW_KINDS; kind++) {
        const uint32_t effects = effects_of[kind];
        const bool only_references =
            (effects & ~(uint32_t)(CW_ALLOCATES | CW_DIRTIES)) == CW_REFERENCES;
        quiet.enabled[kind] = only_references ? UINT64_MAX : 0;
        quiet.mask[kind] = (effects & CW_DIRTIES) ? CW_META_DIRTY : CW_META_VALID;
    }
    return quiet;
}

static __attribute__((noinline)) void run_unusual(cw_core_store *store, const cw_span *references,
                                                  size_t index, uint32_t effects, cw_tally *tally) {
    const cw_access reference = cw_span_at(references, index);
    const uint64_t line = reference.address >> store->config.line_bits;
    cw_tally_outcome(tally, &store->config, &reference, effects,
                     store->loops.step(store, line, effects, reference.pc));
}

CW_INLINE void run_span(cw_core_store *store, const cw_span *references, const uint8_t effects_of[],
                        cw_tally *tally, uint32_t policy, uint32_t ways) {
    /* Copies, which the stores into the cache cannot alias. */
    const cw_config config = specialise(store, policy, ways);
    const cw_span span = *references;
    const quiet_hits quiet = quiet_hits_of(effects_of);
    uint64_t *tags = store->tags;
    uint64_t *meta = store->meta;
    for (size_t i = 0; i < span.count; i++) {
        const uint64_t line = span.address[i] >> config.line_bits;
        const uint8_t kind = span.kind[i];
        cw_request request = {line, span.pc ? span.pc[i] : 0, cw_set_of(&config, line), 0};
        const lookup set = look_up(&config, tags, meta, request);
        const uint64_t hit = set.matches & set.meta[quiet.mask[kind]] & quiet.enabled[kind];
        if (__builtin_expect(hit != 0, 1)) {
            const cw_event event = {
                .tag = line, .pc = request.pc, .set = request.set, .way = cw_lowest_bit(hit)};
            cw_policy_hit(&config, set.meta + CW_META_POLICY, &store->shared, event);
            continue;
        }
        const cw_access reference = cw_span_at(&span, i);
        const uint32_t effects = effects_of[kind];
        /* Spelt out, so that the compiler drops the tests for the rarer effects. */
        request.effects = CW_ALLOCATES | (effects & (CW_REFERENCES | CW_DIRTIES));
        if (__builtin_expect(request.effects == effects, 1)) {
            cw_tally_outcome(tally, &config, &reference, request.effects,
                             decide(&config, &store->shared, set, request));
        } else {
            run_unusual(store, references, i, effects, tally);
        }
    }
}

#define DEFINE_LOOPS(name, ways)                                                                   \
    static void run_##name##_##ways(cw_core_store *store, const cw_span *references,               \
                                    const uint8_t effects[], cw_tally *tally) {                    \
        run_span(store, references, effects, tally, CW_POLICY_##name, ways);                       \
    }                                                                                              \
    static cw_outcome step_##name##_##ways(cw_core_store *store, uint64_t line, uint32_t effects,  \
                                           uint64_t pc) {                                          \
        return step_line(store, line, effects, pc, CW_POLICY_##name, ways);                        \
    }
#define NAME_LOOPS(name, ways)                                                                     \
    { run_##name##_##ways, step_##name##_##ways }

#define CW_POLICY(name)                                                                            \
    DEFINE_LOOPS(name, ANY_WAYS) DEFINE_LOOPS(name, 4) DEFINE_LOOPS(name, 8) DEFINE_LOOPS(name, 16)
#include "core/policy/table.def"
#undef CW_POLICY

static cw_loops select_loops(const cw_config *config) {
    static const cw_loops loops[CW_CORE_POLICIES][4] = {
#define CW_POLICY(name)                                                                            \
    {NAME_LOOPS(name, ANY_WAYS), NAME_LOOPS(name, 4), NAME_LOOPS(name, 8), NAME_LOOPS(name, 16)},
#include "core/policy/table.def"
#undef CW_POLICY
    };
    const uint32_t ways = config->ways;
    return loops[config->policy][ways == 4 ? 1 : ways == 8 ? 2 : ways == 16 ? 3 : 0];
}

#endif
