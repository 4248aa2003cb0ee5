/* clockway policies: lists the policies, with their parameters and their cost. */
#include "base/quantity.h"
#include "cli/command.h"
#include "cli/help.h"
#include "cli/prefix.h"
#include "report/cost.h"
#include "report/report.h"
#include "sim/spec.h"

#include <jansson.h>

static const cw_option options[] = {
    {"size", "BYTES", "of the cache whose bits are shown (1M)", 0},
    {"ways", "N", "its ways (8)", 0},
    {"line", "BYTES", "its line size (64)", 0},
    {"addr-bits", "N", "its address width, for the policies that keep tags (64)", 0},
    {"cost", NULL, "show the measured FPGA area and Fmax of each hardware policy instead", 0},
    {"output", "FORM", "table or json (table)", 0},
    {0},
};

enum { RULE_COLUMN = 48 };

/* CW_NULL where the policy has no hardware, or none of this geometry. */
static uint64_t bits_of(const cw_policy *policy, const cw_config *config) {
    const cw_policy_choice choice = {.policy = *policy};
    cw_spec spec;
    const bool fits = cw_spec_make(config, &choice, &spec, NULL) == CW_OK;
    return fits ? cw_spec_policy_bits(&spec) : CW_NULL;
}

static cw_short_text default_of(const cw_param_info *param, const cw_config *config) {
    cw_short_text value;
    cw_param_format(param, cw_param_default(param, config->sets, config->ways), value.text,
                    sizeof value.text);
    return value;
}

static void print_policy(const cw_policy *policy, const cw_config *config) {
    const cw_policy_info *info = policy->info;
    const uint64_t bits = bits_of(policy, config);
    printf("%-16s%-20s%10s  ", info->name, policy->in_core ? "simulator, HLS, RTL" : "simulator",
           bits == CW_NULL ? "-" : cw_format_count(bits).text);
    cw_print_wrapped(stdout, info->summary, RULE_COLUMN);
    if (info->cost) {
        printf("%*sbits: ", RULE_COLUMN, "");
        cw_print_wrapped(stdout, info->cost, RULE_COLUMN + 6);
    }
    for (size_t i = 0; i < cw_policy_param_count(info); i++) {
        const cw_param_info *param = &info->params[i];
        const int width = printf("  :%s=%s%s", param->name, default_of(param, config).text,
                                 param->takes_all ? " (or all)" : "");
        printf("%*s", RULE_COLUMN - width, "");
        cw_print_wrapped(stdout, param->help, RULE_COLUMN);
    }
}

static void print_table(const cw_config *config) {
    printf("Bits and defaults are for %s, %u ways and %s-byte lines.\n\n",
           cw_format_size(cw_line_count(config) * cw_line_bytes(config)).text, config->ways,
           cw_format_count(cw_line_bytes(config)).text);
    printf("%-16s%-20s%10s  %s\n", "policy", "exists in", "bits", "rule");
    cw_policy policy;
    for (size_t i = 0; cw_policy_at(i, &policy); i++) {
        print_policy(&policy, config);
    }
}

static json_t *policy_as_json(const cw_policy *policy, const cw_config *config) {
    const cw_policy_info *info = policy->info;
    json_t *params = json_array();
    for (size_t i = 0; i < cw_policy_param_count(info); i++) {
        const cw_param_info *param = &info->params[i];
        json_array_append_new(params,
                              json_pack("{ss ss ss}", "name", param->name, "default",
                                        default_of(param, config).text, "help", param->help));
    }
    const uint64_t bits = bits_of(policy, config);
    return json_pack("{ss ss sb sb sb so so}", "name", info->name, "summary", info->summary,
                     "simulator", true, "hls", policy->in_core, "rtl", policy->in_core,
                     "policy_bits", bits == CW_NULL ? json_null() : json_integer((json_int_t)bits),
                     "parameters", params);
}

static cw_status print_json(const cw_config *config, cw_error *error) {
    json_t *list = json_array();
    cw_policy policy;
    for (size_t i = 0; cw_policy_at(i, &policy); i++) {
        json_array_append_new(list, policy_as_json(&policy, config));
    }
    json_t *document = json_pack("{si so}", "schema", 1, "policies", list);
    if (!document) {
        return cw_out_of_memory(error);
    }
    json_dumpf(document, stdout, JSON_INDENT(2));
    putchar('\n');
    json_decref(document);
    return CW_OK;
}

static cw_status print_costs(const cw_args *args, bool as_json, cw_error *error) {
    static const char *const geometry[] = {"size", "ways", "line", "addr-bits"};
    for (size_t i = 0; i < CW_COUNT_OF(geometry); i++) {
        if (cw_args_has(args, geometry[i])) {
            return cw_fail(error, CW_BAD_CALL,
                           "--cost shows the one cache that was measured, so it takes no --%s",
                           geometry[i]);
        }
    }
    char path[PATH_MAX];
    cw_cost_table table;
    CW_TRY(cw_shipped_path(CW_SHIPPED_COSTS, path, error));
    CW_TRY(cw_cost_table_read(path, &table, error));
    if (as_json) {
        json_dumpf(table.document, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(CW_RATE_DIGITS));
        putchar('\n');
    } else {
        cw_cost_table_print(stdout, &table);
    }
    cw_cost_table_free(&table);
    return CW_OK;
}

static int run(const cw_args *args, cw_error *error) {
    static const char *const forms[] = {"table", "json"};
    cw_shape shape = {.size = 1 << 20, .ways = 8, .line = 64};
    uint64_t address_bits = 64;
    size_t form = 0;
    CW_TRY(cw_args_number(args, "size", 1, UINT64_MAX, &shape.size, error));
    CW_TRY(cw_args_number(args, "ways", 1, CW_MAX_LINES, &shape.ways, error));
    CW_TRY(cw_args_number(args, "line", 1, UINT64_MAX, &shape.line, error));
    CW_TRY(cw_args_number(args, "addr-bits", 1, 64, &address_bits, error));
    CW_TRY(cw_args_choice(args, "output", forms, CW_COUNT_OF(forms), &form, error));
    if (cw_args_has(args, "cost")) {
        return print_costs(args, form == 1, error);
    }
    cw_config config;
    CW_TRY(cw_config_from_shape(shape, &config, error));
    config.address_bits = (uint32_t)address_bits;
    if (form == 1) {
        return print_json(&config, error);
    }
    print_table(&config);
    return CW_OK;
}

const cw_command cw_policies_command = {
    .name = "policies",
    .summary = "List the replacement policies, their parameters and their cost",
    .operands = "",
    .examples = "clockway policies\n"
                "clockway policies --size 64K --ways 4 --addr-bits 32 --output json\n"
                "clockway policies --cost\n",
    .groups = {{"Options", options}},
    .run = run,
};
