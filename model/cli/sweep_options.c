/* The options that describe the caches of a sweep. */
#include "cli/sweep_options.h"

#include "base/host.h"
#include "base/quantity.h"
#include "cli/console.h"
#include "cli/sweep_command.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const cw_option cw_cache_options[] = {
    {"size", "BYTES,...", "K, M and G are powers of 1024 (1M)", 0},
    {"ways", "N,...", "or 'full', for one set (8)", 0},
    {"line", "BYTES,...", "a power of two (64)", 0},
    {"frames", "N,...", "in place of --size and --ways: one set of N lines", 0},
    {"policy", "POLICY,...", "each NAME[:KEY=VALUE]..., or 'all'; see 'clockway policies'", 0},
    {"writeback-touch", NULL, "write-backs from above count as references, as in Dinero IV", 0},
    {"addr-bits", "N", "the hardware's address width, which sets the cost of kept tags (64)", 0},
    {0},
};

const cw_option cw_access_options[] = {
    {"warmup", "N", "after --skip, run N accesses uncounted", 0},
    {"ignore-size", NULL, "never split an access that crosses lines", 0},
    {0},
};

const cw_option cw_study_options[] = {
    {"write-through", NULL, "the last level passes each write on to memory", 0},
    {"no-write-allocate", NULL, "a write that misses in the last level fills no line", 0},
    {"inclusion", "RULE", "none, inclusive or exclusive, towards the levels above (none)", 0},
    {"classify", NULL, "count compulsory, capacity and conflict misses", 0},
    {"pool", "N", "the last N evicted lines wait in a FIFO, and come back with no read", 0},
    {"preclean", NULL, "write a dirty line as it enters the pool, so that no miss waits", 0},
    {0},
};

const cw_option cw_sharing_options[] = {
    {"jobs", "N", "use at most N threads; the results are the same (all cores; cosim uses one)", 0},
    {"shard", "I/N", "run only part I of N, from 0; 'clockway report' merges the parts' JSON", 0},
    {0},
};

typedef cw_status item_reader(const char *item, void *list, cw_error *error);

static cw_status read_list(const char *option, const char *text, item_reader *read_item, void *list,
                           cw_error *error) {
    char *copy = strdup(text);
    cw_status status = copy ? CW_OK : cw_out_of_memory(error);
    for (char *rest = copy; rest && status == CW_OK;) {
        const char *item = strsep(&rest, ",");
        item += strspn(item, " ");
        status = *item ? read_item(item, list, error)
                       : cw_fail(error, CW_BAD_CALL, "'%.80s' has an empty item", text);
    }
    free(copy);
    if (status != CW_OK) {
        cw_error_locate(error, "--%s", option);
    }
    return status;
}

static cw_status read_bytes(const char *item, void *list, cw_error *error) {
    cw_axis *axis = list;
    return cw_parse_quantity(item, 1, UINT64_MAX, &axis->values[axis->count++], error);
}

static cw_status read_frames(const char *item, void *list, cw_error *error) {
    cw_axis *axis = list;
    return cw_parse_quantity(item, 1, CW_MAX_LINES, &axis->values[axis->count++], error);
}

static cw_status read_ways(const char *item, void *list, cw_error *error) {
    cw_axis *axis = list;
    return cw_parse_ways(item, &axis->values[axis->count++], error);
}

static cw_status read_axis(const cw_args *args, const char *option, const char *preset,
                           item_reader *read_item, cw_axis *axis, cw_error *error) {
    const char *text = cw_args_has(args, option) ? cw_args_text(args, option) : preset;
    axis->values = calloc(strlen(text) + 1, sizeof *axis->values);
    return axis->values ? read_list(option, text, read_item, axis, error) : cw_out_of_memory(error);
}

static cw_status add_policy(cw_sweep *sweep, cw_policy_choice choice, cw_error *error) {
    cw_policy_choice *policies =
        reallocarray(sweep->policies, sweep->policy_count + 1, sizeof choice);
    if (!policies) {
        return cw_out_of_memory(error);
    }
    sweep->policies = policies;
    policies[sweep->policy_count++] = choice;
    return CW_OK;
}

static cw_status read_policy(const char *item, void *list, cw_error *error) {
    cw_policy_choice choice = {.implied = true};
    if (strcmp(item, "all") != 0) {
        CW_TRY(cw_policy_parse(item, &choice, error));
        return add_policy(list, choice, error);
    }
    for (size_t i = 0; cw_policy_at(i, &choice.policy); i++) {
        CW_TRY(add_policy(list, choice, error));
    }
    return CW_OK;
}

static cw_status read_policies(const cw_args *args, const char *presets, cw_sweep *sweep,
                               cw_error *error) {
    const char *given = cw_args_text(args, "policy");
    CW_TRY(read_list("policy", given ? given : presets, read_policy, sweep, error));
    for (size_t i = 0; !given && i < sweep->policy_count; i++) {
        sweep->policies[i].implied = true;
    }
    return CW_OK;
}

static cw_status read_geometries(const cw_args *args, cw_sweep *sweep, cw_error *error) {
    const bool frames = cw_args_has(args, "frames");
    if (frames && (cw_args_has(args, "size") || cw_args_has(args, "ways"))) {
        return cw_fail(error, CW_BAD_CALL, "--frames stands in place of --size and --ways");
    }
    if (cw_args_has(args, "l2") && !frames && !cw_args_has(args, "size")) {
        cw_note(cw_console_notes(),
                "--l2 stands above the cache under study, here a third level of "
                "1M; to study an L2, describe it with --size and --ways");
    }
    sweep->sizes_are_frames = frames;
    CW_TRY(read_axis(args, frames ? "frames" : "size", "1M", frames ? read_frames : read_bytes,
                     &sweep->sizes, error));
    CW_TRY(read_axis(args, "ways", frames ? "full" : "8", read_ways, &sweep->ways, error));
    return read_axis(args, "line", "64", read_bytes, &sweep->lines, error);
}

static cw_status read_study(const cw_args *args, cw_study_settings *study, cw_error *error) {
    static const char *const inclusions[] = {
        [CW_NOT_INCLUSIVE] = "none", [CW_INCLUSIVE] = "inclusive", [CW_EXCLUSIVE] = "exclusive"};
    size_t inclusion = CW_NOT_INCLUSIVE;
    uint64_t pool_lines = 0;
    CW_TRY(
        cw_args_choice(args, "inclusion", inclusions, CW_COUNT_OF(inclusions), &inclusion, error));
    CW_TRY(cw_args_number(args, "pool", 0, CW_MAX_LINES, &pool_lines, error));
    *study = (cw_study_settings){.inclusion = (cw_inclusion)inclusion,
                                 .classify = cw_args_has(args, "classify"),
                                 .has_pool = cw_args_has(args, "pool"),
                                 .preclean = cw_args_has(args, "preclean"),
                                 .pool_lines = (uint32_t)pool_lines};
    return cw_read_upper_options(args, &study->upper, error);
}

static cw_status read_shard(const char *text, cw_shard *shard, cw_error *error) {
    static const char digits[] = "0123456789";
    const char *slash = text + strspn(text, digits);
    if (slash == text || *slash != '/' || !slash[1] || slash[1 + strspn(slash + 1, digits)]) {
        return cw_fail(error, CW_BAD_CALL, "--shard: '%.80s' is not I/N, such as 0/4", text);
    }
    *shard = (cw_shard){strtoull(text, NULL, 10), strtoull(slash + 1, NULL, 10)};
    if (shard->count == 0 || shard->count > CW_MAX_SWEEP_POINTS) {
        return cw_fail(error, CW_BAD_CALL, "--shard %.80s: a sweep has from 1 to 100,000 parts",
                       text);
    }
    if (shard->index >= shard->count) {
        return cw_fail(error, CW_BAD_CALL,
                       "--shard %.80s: the parts are numbered from 0 to %" PRIu64, text,
                       shard->count - 1);
    }
    return CW_OK;
}

static cw_status read_sharing(const cw_args *args, cw_sweep *sweep, cw_error *error) {
    enum { MAX_JOBS = 4096 };
    uint64_t jobs = cw_host_cores();
    CW_TRY(cw_args_number(args, "jobs", 1, MAX_JOBS, &jobs, error));
    sweep->jobs = (size_t)jobs;
    const char *shard = cw_args_text(args, "shard");
    return read_shard(shard ? shard : "0/1", &sweep->shard, error);
}

cw_status cw_read_sweep_options(const cw_args *args, const char *default_policies, cw_sweep *sweep,
                                cw_error *error) {
    *sweep = (cw_sweep){.traces = args->operands,
                        .trace_count = args->operand_count,
                        .write_through = cw_args_has(args, "write-through"),
                        .no_write_allocate = cw_args_has(args, "no-write-allocate")};
    uint64_t address_bits = 64;
    CW_TRY(cw_args_number(args, "addr-bits", 1, 64, &address_bits, error));
    sweep->address_bits = (uint32_t)address_bits;
    CW_TRY(read_geometries(args, sweep, error));
    CW_TRY(read_policies(args, default_policies, sweep, error));
    CW_TRY(read_study(args, &sweep->study, error));
    CW_TRY(read_sharing(args, sweep, error));
    return cw_read_feed_options(args, &sweep->feed, error);
}

void cw_free_sweep_options(cw_sweep *sweep) {
    free(sweep->sizes.values);
    free(sweep->ways.values);
    free(sweep->lines.values);
    free(sweep->policies);
}
