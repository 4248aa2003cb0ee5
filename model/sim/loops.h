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
    config.policy = policy;
    config.ways = ways == ANY_WAYS ? config.ways : ways;
    return config;
}

CW_INLINE cw_outcome step_line(const cw_config *config, uint64_t *all_tags, uint64_t *all_meta,
                               cw_shared *shared, uint64_t line, uint32_t effects, uint64_t pc) {
    const cw_request request = {line, pc, cw_set_of(config, line), effects};
    uint64_t *tags = all_tags + (size_t)request.set * config->ways;
    uint64_t *meta = all_meta + (size_t)request.set * (CW_META_POLICY + cw_policy_words(config));
    cw_set_flags flags = {meta[CW_META_VALID], meta[CW_META_DIRTY]};
    const cw_outcome outcome = cw_step(config, tags, &flags, meta + CW_META_POLICY, shared, request,
                                       match_tags(config, tags, line));
    if (!cw_is_plain_hit(outcome, effects)) {
        meta[CW_META_VALID] = flags.valid;
    }
    meta[CW_META_DIRTY] = flags.dirty;
    return outcome;
}

CW_INLINE void run_span(cw_core_store *store, const cw_span *references, const uint8_t effects_of[],
                        cw_tally *tally, uint32_t policy, uint32_t ways) {
    /* Copies, which the stores into the cache cannot alias. */
    const cw_config config = specialise(store, policy, ways);
    const cw_span span = *references;
    uint64_t *tags = store->tags;
    uint64_t *meta = store->meta;
    for (size_t i = 0; i < span.count; i++) {
        const uint32_t effects = effects_of[span.kind[i]];
        const cw_outcome outcome =
            step_line(&config, tags, meta, &store->shared, span.address[i] >> config.line_bits,
                      effects, span.pc ? span.pc[i] : 0);
        if (!cw_is_plain_hit(outcome, effects)) {
            const cw_access reference = cw_span_at(&span, i);
            cw_tally_outcome(tally, &config, &reference, effects, outcome);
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
        const cw_config config = specialise(store, CW_POLICY_##name, ways);                        \
        return step_line(&config, store->tags, store->meta, &store->shared, line, effects, pc);    \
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
