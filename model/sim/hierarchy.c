/* The order of events between levels: on a miss, the dirty victim goes down before the read. */
#include "sim/hierarchy.h"

#include "sim/split.h"
#include "sim/tally.h"

#include <string.h>

static cw_latest_line no_latest_line(cw_level *level) {
    if (!level) {
        return (cw_latest_line){0};
    }
    const cw_spec *spec = cw_level_spec(level);
    return (cw_latest_line){.is_kept = strcmp(spec->policy_text, "lru") == 0,
                            .line_bits = spec->config.line_bits,
                            .counts = cw_level_reference_counts(level)};
}

static void forget_latest_lines(cw_hierarchy *hierarchy) {
    hierarchy->latest[0].kinds = hierarchy->latest[1].kinds = 0;
}

cw_status cw_hierarchy_init(cw_hierarchy *hierarchy, const cw_upper_plan *plan, uint64_t line,
                            cw_below below, cw_error *error) {
    *hierarchy =
        (cw_hierarchy){.last_line_bytes = line, .ignore_size = plan->ignore_size, .below = below};
    uint64_t bytes = 0;
    CW_TRY(cw_upper_check(plan, line, &bytes, error));
    cw_level **level = hierarchy->level;
    for (cw_upper_place place = 0; place < CW_UPPER_PLACES; place++) {
        if (plan->level[place].present) {
            cw_spec spec;
            CW_TRY(cw_upper_spec(plan, place, line, &spec, error));
            CW_TRY(cw_level_create(&spec, &level[place], error));
        }
    }
    hierarchy->fetch_level = level[CW_L1] ? level[CW_L1] : level[CW_L1I];
    hierarchy->data_level = level[CW_L1] ? level[CW_L1] : level[CW_L1D];
    hierarchy->latest[0] = no_latest_line(hierarchy->data_level);
    hierarchy->latest[1] = no_latest_line(hierarchy->fetch_level);
    hierarchy->latest_of_fetches = hierarchy->fetch_level != hierarchy->data_level;
    return CW_OK;
}

void cw_hierarchy_free(cw_hierarchy *hierarchy) {
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        cw_level_destroy(hierarchy->level[place]);
    }
    *hierarchy = (cw_hierarchy){0};
}

typedef void pass_down(cw_hierarchy *hierarchy, const cw_access *access);

/* Clean and invalidate reach every level; all else stops at the first that has the line. */
static bool is_maintenance(cw_kind kind) {
    return kind == CW_CLEAN || kind == CW_INVALIDATE;
}

static void to_last_level(cw_hierarchy *hierarchy, const cw_access *access) {
    cw_access rest = *access;
    for (cw_access reference; cw_split(&rest, hierarchy->last_line_bytes, &reference);) {
        hierarchy->below.send(hierarchy->below.context, &reference);
    }
}

static void send_traffic(cw_hierarchy *hierarchy, cw_level *level, const cw_access *reference,
                         cw_outcome outcome, pass_down *below) {
    const cw_config *config = &cw_level_spec(level)->config;
    const uint32_t line_bytes = (uint32_t)cw_line_bytes(config);
    const cw_access request = {reference->address >> config->line_bits << config->line_bits,
                               reference->pc, line_bytes,
                               reference->kind == CW_FETCH ? CW_FETCH : CW_READ};
    const bool needs_data = cw_reads_below(config, reference, outcome);
    if (hierarchy->below.exchange && below == to_last_level) {
        const cw_exchange exchange = {level, request, needs_data, outcome};
        hierarchy->below.exchange(hierarchy->below.context, &exchange);
        return;
    }
    if (outcome.was_dirty) {
        const uint64_t address =
            outcome.evicted ? outcome.victim_tag << config->line_bits : request.address;
        below(hierarchy, &(cw_access){address, 0, line_bytes, CW_WRITEBACK});
    }
    if (needs_data) {
        below(hierarchy, &request);
    }
}

CW_INLINE void enter(cw_hierarchy *hierarchy, cw_level *level, const cw_access *access,
                     pass_down *below) {
    const uint64_t line_bytes = cw_line_bytes(&cw_level_spec(level)->config);
    cw_access rest = *access;
    for (cw_access reference; cw_split(&rest, line_bytes, &reference);) {
        const cw_outcome outcome = cw_level_access(level, &reference, CW_NEVER);
        if (outcome.filled || (outcome.was_dirty && reference.kind == CW_CLEAN)) {
            send_traffic(hierarchy, level, &reference, outcome, below);
        }
    }
}

static void to_second_level(cw_hierarchy *hierarchy, const cw_access *access) {
    cw_level *second = hierarchy->level[CW_L2];
    if (second) {
        enter(hierarchy, second, access, to_last_level);
    }
    if (!second || is_maintenance(access->kind)) {
        to_last_level(hierarchy, access);
    }
}

/* Called before the access runs, so that a recall which it causes has the last word. */
static void note_latest_line(cw_hierarchy *hierarchy, const cw_access *access) {
    cw_latest_line *latest = cw_hierarchy_latest(hierarchy, access->kind);
    if (!cw_is_demand(access->kind)) {
        forget_latest_lines(hierarchy);
    } else if (latest->is_kept) {
        latest->line = (access->address + access->size - 1) >> latest->line_bits;
        /* Only after a write is the line known to be dirty. */
        latest->kinds = 1U << CW_READ | 1U << CW_FETCH | 1U << access->kind;
    }
}

void cw_hierarchy_access(cw_hierarchy *hierarchy, const cw_access *access) {
    cw_level *second = hierarchy->level[CW_L2];
    cw_level *first = access->kind == CW_FETCH ? hierarchy->fetch_level : hierarchy->data_level;
    pass_down *below = second ? to_second_level : to_last_level;
    cw_access used = *access;
    if (hierarchy->ignore_size) {
        const cw_level *top = first ? first : second;
        used.size = cw_size_in_line(access, top ? cw_line_bytes(&cw_level_spec(top)->config)
                                                : hierarchy->last_line_bytes);
    }
    note_latest_line(hierarchy, &used);
    if (first) {
        enter(hierarchy, first, &used, below);
    }
    if (is_maintenance(used.kind) && hierarchy->level[CW_L1I]) {
        enter(hierarchy, hierarchy->level[CW_L1I], &used, below);
    }
    if (!first || is_maintenance(used.kind)) {
        below(hierarchy, &used);
    }
}

uint32_t cw_hierarchy_recall(cw_hierarchy *hierarchy, uint64_t line) {
    uint32_t dirty_copies = 0;
    forget_latest_lines(hierarchy);
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        if (hierarchy->level[place]) {
            dirty_copies +=
                cw_level_adjust(hierarchy->level[place], line, CW_DROPS, CW_NEVER).was_dirty;
        }
    }
    return dirty_copies;
}

cw_status cw_hierarchy_status(const cw_hierarchy *hierarchy, cw_error *error) {
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        if (hierarchy->level[place]) {
            CW_TRY(cw_level_status(hierarchy->level[place], error));
        }
    }
    return CW_OK;
}

void cw_hierarchy_clear_counts(cw_hierarchy *hierarchy) {
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        if (hierarchy->level[place]) {
            cw_level_clear_counts(hierarchy->level[place]);
        }
    }
}

size_t cw_hierarchy_report(const cw_hierarchy *hierarchy, uint64_t instructions,
                           cw_level_result results[CW_MAX_UPPER_LEVELS]) {
    size_t count = 0;
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        if (hierarchy->level[place]) {
            cw_level_report(hierarchy->level[place], instructions, &results[count]);
            results[count++].name = cw_upper_names[place];
        }
    }
    return count;
}
