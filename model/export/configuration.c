/* One cache, spelt for the C preprocessor and for make. */
#include "export/configuration.h"

#include "base/quantity.h"
#include "core/dispatch.h"

static const char *const policy_ids[] = {
#define CW_POLICY(name) "CW_POLICY_" #name,
#include "core/policy/table.def"
#undef CW_POLICY
};

static void print_origin(FILE *out, const cw_hardware *hardware) {
    const cw_config *config = &hardware->spec.config;
    fprintf(out,
            "From clockway %s: export --size %s --ways %u --line %u --policy %s --addr-bits %u "
            "--bus-bits %u --mshrs %u%s",
            cw_version(), cw_format_size(cw_line_count(config) * cw_line_bytes(config)).text,
            config->ways, 1U << config->line_bits, hardware->spec.policy_text, config->address_bits,
            hardware->bus_bits, hardware->mshrs,
            config->writeback_touch ? " --writeback-touch" : "");
}

static cw_status make_header(FILE *out, const void *context, CW_MAYBE_UNUSED cw_error *error) {
    const cw_hardware *hardware = context;
    const cw_config *config = &hardware->spec.config;
    fputs("/* ", out);
    print_origin(out, hardware);
    fputs(
        "\n * These values depend on each other, and references.txt on all of them: to change one,"
        " export again. */\n",
        out);
    fprintf(out, "#define CW_HLS_SETS %u\n", config->sets);
    fprintf(out, "#define CW_HLS_WAYS %u\n", config->ways);
    fprintf(out, "#define CW_HLS_LINE_BYTES %u\n", 1U << config->line_bits);
    fprintf(out, "#define CW_HLS_ADDR_BITS %u\n", config->address_bits);
    fprintf(out, "#define CW_HLS_BUS_BITS %u\n", hardware->bus_bits);
    fprintf(out, "#define CW_HLS_WRITEBACK_TOUCH %d\n", config->writeback_touch);
    fprintf(out, "#define CW_HLS_POLICY %s\n", policy_ids[config->policy]);
    fprintf(out, "#define CW_HLS_PARAMS %u, %u, %u, %u\n", config->param[0], config->param[1],
            config->param[2], config->param[3]);
    fprintf(out, "#define CW_HLS_LEADER_STRIDE %u\n", config->leader_stride);
    fprintf(out, "#define CW_HLS_TABLE_ENTRIES %u\n", hardware->spec.policy.info->table_entries);
    return CW_OK;
}

static cw_status make_settings(FILE *out, const void *context, CW_MAYBE_UNUSED cw_error *error) {
    const cw_hardware *hardware = context;
    const cw_config *config = &hardware->spec.config;
    const uint32_t line_bytes = 1U << config->line_bits;
    fputs("# ", out);
    print_origin(out, hardware);
    fprintf(out, "\n\n# The parameters of clockway_cache in rtl/.\nRTL_POLICY := %s\n",
            hardware->spec.policy.info->name);
    fprintf(out,
            "RTL_PARAMETERS := SETS=%u WAYS=%u LINE_BYTES=%u ADDR_BITS=%u BUS_BITS=%u "
            "MSHRS=%u WRITEBACK_TOUCH=%d",
            config->sets, config->ways, line_bytes, config->address_bits, hardware->bus_bits,
            hardware->mshrs, config->writeback_touch);
    for (size_t i = 0; i < cw_policy_param_count(hardware->spec.policy.info); i++) {
        fprintf(out, " POLICY_ARG%zu=%u", i, config->param[i]);
    }
    fprintf(out, "\n\nPOINTER_BITS := %d\n", config->address_bits <= 32 ? 32 : 64);
    fprintf(out,
            "\n# Bambu's own cache of the same shape, with its line in 32-bit elements.\n"
            "BAMBU_CACHE := line_count = %u ways = %u line_size = %u bus_size = %u "
            "rep_policy = lru write_policy = wb\n",
            config->sets, config->ways, line_bytes / 4, hardware->bus_bits);
    return CW_OK;
}

cw_status cw_export_configuration(cw_project *project, const cw_hardware *hardware,
                                  cw_error *error) {
    const uint32_t words = cw_policy_words(&hardware->spec.config);
    if (words > CW_HARDWARE_MAX_WORDS) {
        return cw_fail(error, CW_BAD_CALL, "%s keeps %u words a set, and HLS has a limit of %d",
                       hardware->spec.policy_text, words, CW_HARDWARE_MAX_WORDS);
    }
    CW_TRY(cw_project_make(project, "clockway_config.h", make_header, hardware, error));
    return cw_project_make(project, "config.mk", make_settings, hardware, error);
}
