/* clockway export: a hardware project for one cache, which needs nothing else from clockway. */
#include "cli/console.h"
#include "cli/cycle_options.h"
#include "cli/options.h"
#include "cli/prefix.h"
#include "export/configuration.h"
#include "export/references.h"

#include <string.h>

static const cw_option cache_options[] = {
    {"size", "BYTES", "K, M and G are powers of 1024 (1M)", 0},
    {"ways", "N", "1 to 16 (8)", 0},
    {"line", "BYTES", "a power of two (64)", 0},
    {"policy", "POLICY", "NAME[:KEY=VALUE]...; see 'clockway policies' (dueling-clock)", 0},
    {"writeback-touch", NULL, "write-backs from above count as references", 0},
    {"addr-bits", "N", "the address width (64)", 0},
    {"bus-bits", "N", "the data width of the memory port: a power of two, 8 to 1024 (64)", 0},
    {"mshrs", "N", "misses that the RTL serves at once, 1 to 16; the HLS cache serves one (4)", 0},
    {0},
};

static const cw_option trace_options[] = {
    {"trace", "FILE", "what the project's bench replays (a short sample of every operation)", 0},
    {0},
};

static const cw_option folder_options[] = {
    {"output-folder", "DIR", "a new or empty folder, or an earlier export to replace", 'o'},
    {0},
};

static const char *text_or(const cw_args *args, const char *name, const char *preset) {
    return cw_args_has(args, name) ? cw_args_text(args, name) : preset;
}

static cw_status check_call(const cw_args *args, cw_error *error) {
    static const char *const axes[] = {"size", "ways", "line", "policy"};
    static const char *const trace_only[] = {"format", "radix", "skip", "limit", "data-only"};
    for (size_t i = 0; i < CW_COUNT_OF(axes); i++) {
        const char *text = text_or(args, axes[i], "");
        if (strchr(text, ',') || strcmp(text, "all") == 0) {
            return cw_fail(error, CW_BAD_CALL, "--%s %s: a project holds one cache, not a sweep",
                           axes[i], text);
        }
    }
    for (size_t i = 0; i < CW_COUNT_OF(trace_only); i++) {
        if (cw_args_has(args, trace_only[i]) && !cw_args_has(args, "trace")) {
            return cw_fail(error, CW_BAD_CALL, "--%s needs --trace", trace_only[i]);
        }
    }
    const char *folder = text_or(args, "output-folder", "");
    if (folder[0] == '\0' || strcmp(folder, "-") == 0) {
        return cw_fail(error, CW_BAD_CALL, "name the project's folder with -o DIR");
    }
    return CW_OK;
}

static cw_status read_config(const cw_args *args, cw_config *config, cw_error *error) {
    cw_shape shape = {.size = 1 << 20, .line = CW_DEFAULT_LINE};
    uint64_t address_bits = 64;
    CW_TRY(cw_args_number(args, "size", 1, UINT64_MAX, &shape.size, error));
    CW_TRY(cw_args_number(args, "line", 1, UINT64_MAX, &shape.line, error));
    CW_TRY(cw_args_number(args, "addr-bits", 1, 64, &address_bits, error));
    if (cw_parse_ways(text_or(args, "ways", "8"), &shape.ways, error) != CW_OK) {
        cw_error_locate(error, "--ways");
        return CW_BAD_CALL;
    }
    CW_TRY(cw_config_from_shape(shape, config, error));
    config->address_bits = (uint32_t)address_bits;
    config->writeback_touch = cw_args_has(args, "writeback-touch");
    return cw_config_check_hardware(config, error);
}

static cw_status read_hardware(const cw_args *args, cw_hardware *hardware, cw_error *error) {
    cw_config config;
    cw_rig_options ports;
    cw_policy_choice policy = {0};
    CW_TRY(read_config(args, &config, error));
    CW_TRY(cw_read_cycle_options(args, &ports, error));
    CW_TRY(cw_rig_check(&config, ports.bus_bits, error));
    CW_TRY(cw_policy_parse(text_or(args, "policy", "dueling-clock"), &policy, error));
    CW_TRY(cw_spec_make(&config, &policy, &hardware->spec, error));
    hardware->bus_bits = ports.bus_bits;
    hardware->mshrs = ports.mshrs;
    return cw_spec_check_hardware(&hardware->spec, error);
}

static cw_status export_project(const cw_args *args, cw_project *project, cw_error *error) {
    cw_hardware hardware;
    cw_feed_options feed;
    CW_TRY(check_call(args, error));
    CW_TRY(read_hardware(args, &hardware, error));
    CW_TRY(cw_read_feed_options(args, &feed, error));
    feed.reader.block_bytes = cw_line_bytes(&hardware.spec.config);

    char source[PATH_MAX];
    CW_TRY(cw_shipped_path("share/clockway/project", source, error));
    CW_TRY(cw_project_copy(project, source, "", error));
    CW_TRY(cw_shipped_rtl(source, error));
    CW_TRY(cw_project_copy(project, source, "rtl/", error));
    CW_TRY(cw_export_configuration(project, &hardware, error));
    CW_TRY(
        cw_export_references(project, &hardware.spec, cw_args_text(args, "trace"), &feed, error));

    const char *folder = cw_args_text(args, "output-folder");
    CW_TRY(cw_project_write(project, folder, error));
    cw_note(cw_console_notes(), "wrote %s; there, 'make csim' checks it and 'make help' says more",
            folder);
    return CW_OK;
}

static int run(const cw_args *args, cw_error *error) {
    cw_project *project = cw_project_create();
    const cw_status status =
        project ? export_project(args, project, error) : cw_out_of_memory(error);
    cw_project_destroy(project);
    return status;
}

const cw_command cw_export_command = {
    .name = "export",
    .summary = "Write a self-contained hardware project for one cache: C for HLS, RTL and benches",
    .operands = "-o DIR",
    .details = "The project's Makefile runs the C bench, Bambu, Verilator and Yosys.\n",
    .examples =
        "clockway export --size 8K --ways 4 --line 32 --policy dueling-clock -o cache\n"
        "clockway export --size 64K --policy lru-k --trace app.cwt --limit 100000 -o cache\n",
    .groups = {{"The cache", cache_options},
               {"The bench", trace_options},
               {NULL, cw_format_options},
               {NULL, cw_window_options},
               {"The project", folder_options}},
    .run = run,
};
