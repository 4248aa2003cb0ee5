/* The options about traces and about the levels above. */
#include "cli/options.h"

#include "cli/console.h"

const cw_option cw_format_options[] = {
    {"format", "NAME",
     "rw, din, xdin, lackey, pin, ramulator, champsim, champsim-cloudsuite, blocks, arc or cwt "
     "(told from the content)",
     0},
    {"radix", "10|16", "the base of rw addresses (16)", 0},
    {0},
};

const cw_option cw_window_options[] = {
    {"skip", "N", "drop the first N accesses", 0},
    {"limit", "N", "take at most N accesses", 0},
    {"data-only", NULL, "drop instruction fetches", 0},
    {0},
};

const cw_option cw_upper_options[] = {
    {"l1", "LEVEL", "one first level for all; LEVEL is size=32K,ways=8[,line=64,policy=lru]", 0},
    {"l1i", "LEVEL", "a first level for fetches", 0},
    {"l1d", "LEVEL", "a first level for data", 0},
    {"l2", "LEVEL", "a second level, behind the first", 0},
    {0},
};

cw_status cw_read_feed_options(const cw_args *args, cw_feed_options *options, cw_error *error) {
    static const char *const radix_names[] = {"10", "16"};
    static const unsigned radixes[] = {10, 16, 0};
    size_t radix = CW_COUNT_OF(radix_names);
    CW_TRY(cw_args_choice(args, "radix", radix_names, CW_COUNT_OF(radix_names), &radix, error));
    *options = (cw_feed_options){.reader = {.format = cw_args_text(args, "format"),
                                            .radix = radixes[radix],
                                            .block_bytes = CW_DEFAULT_LINE,
                                            .notes = cw_console_notes()},
                                 .data_only = cw_args_has(args, "data-only"),
                                 .progress = cw_console_progress()};
    CW_TRY(cw_args_number(args, "skip", 0, UINT64_MAX, &options->skip, error));
    CW_TRY(cw_args_number(args, "warmup", 0, UINT64_MAX, &options->warmup, error));
    return cw_args_number(args, "limit", 1, UINT64_MAX, &options->limit, error);
}

cw_status cw_read_upper_options(const cw_args *args, cw_upper_plan *plan, cw_error *error) {
    *plan = (cw_upper_plan){.writeback_touch = cw_args_has(args, "writeback-touch"),
                            .ignore_size = cw_args_has(args, "ignore-size")};
    for (int place = 0; place < CW_UPPER_PLACES; place++) {
        const char *text = cw_args_text(args, cw_upper_names[place]);
        if (text && cw_upper_parse(text, &plan->level[place], error) != CW_OK) {
            cw_error_locate(error, "--%s", cw_upper_names[place]);
            return CW_BAD_CALL;
        }
    }
    return CW_OK;
}
