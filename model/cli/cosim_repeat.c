/* Narrows a sweep's command line to the row that failed. */
#include "cli/cosim_repeat.h"

#include "base/quantity.h"

#include <errno.h>
#include <string.h>

static void append_word(const char *word, cw_error *error) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=.,:/@%";
    if (word[0] && !word[strspn(word, plain)]) {
        cw_error_append(error, " %s", word);
        return;
    }
    cw_error_append(error, " '");
    for (; *word; word++) {
        cw_error_append(error, *word == '\'' ? "%c\\''" : "%c", *word);
    }
    cw_error_append(error, "'");
}

/* Options that choose the rows, or say where they go. */
static bool is_left_out(const char *name) {
    static const char *const names[] = {"size",   "ways",        "line",  "frames", "policy",
                                        "output", "output-file", "shard", "jobs"};
    for (size_t i = 0; i < CW_COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

void cw_append_repeat_command(const cw_args *args, const cw_spec *spec, const char *trace,
                              cw_error *error) {
    const cw_config *config = &spec->config;
    cw_error_append(error, "\n  repeat ");
    append_word(program_invocation_name, error);
    cw_error_append(error, " cosim --size %s --ways %u --line %s --policy %s",
                    cw_format_size(cw_line_count(config) * cw_line_bytes(config)).text,
                    config->ways, cw_format_size(cw_line_bytes(config)).text, spec->policy_text);
    for (size_t i = 0; i < args->option_count; i++) {
        const cw_option *option = args->options[i];
        if (args->values[i] && !is_left_out(option->name)) {
            cw_error_append(error, " --%s", option->name);
            if (option->value) {
                append_word(args->values[i], error);
            }
        }
    }
    if (trace[0] == '-' && trace[1]) {
        cw_error_append(error, " --");
    }
    append_word(trace, error);
}
