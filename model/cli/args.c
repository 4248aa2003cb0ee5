/* Parses a subcommand's arguments with getopt_long. */
#include "base/quantity.h"
#include "base/suggest.h"
#include "cli/command.h"
#include "cli/console.h"

#include <assert.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

static const cw_option help_option = {"help", NULL, "", 'h'};

/* getopt_long returns this plus the index for an option that has no letter. */
enum { FIRST_LONG_CODE = 256 };

typedef struct {
    struct option longs[CW_MAX_OPTIONS + 1];
    char letters[2 * CW_MAX_OPTIONS + 3];
} getopt_tables;

static void add_option(cw_args *args, getopt_tables *tables, const cw_option *option) {
    assert(args->option_count < CW_MAX_OPTIONS);
    const size_t index = args->option_count++;
    args->options[index] = option;
    tables->longs[index] =
        (struct option){option->name, option->value ? required_argument : no_argument, NULL,
                        option->letter ? option->letter : FIRST_LONG_CODE + (int)index};
    if (option->letter) {
        char *end = tables->letters + strlen(tables->letters);
        end[0] = option->letter;
        end[1] = option->value ? ':' : '\0';
    }
}

static size_t index_of_code(const cw_args *args, const getopt_tables *tables, int code) {
    size_t index = 0;
    while (index < args->option_count && tables->longs[index].val != code) {
        index++;
    }
    return index;
}

/* `word` is "--NAME" or "--NAME=VALUE". */
static cw_status refuse_unknown(const cw_args *args, const char *word, cw_error *error) {
    char typed[80];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
    cw_suggestion suggestion = {.typed = typed + strspn(typed, "-")};
    for (size_t i = 0; i < args->option_count; i++) {
        cw_suggestion_offer(&suggestion, args->options[i]->name);
    }
    cw_error_set(error, "%s has no option '%s'", args->command->name, typed);
    if (!cw_suggestion_append(&suggestion, "--", error)) {
        cw_error_append(error, "; see 'clockway %s --help'", args->command->name);
    }
    return CW_BAD_CALL;
}

static cw_status refuse_option(const cw_args *args, const getopt_tables *tables, int code,
                               const char *word, cw_error *error) {
    const size_t index = index_of_code(args, tables, optopt);
    if (index == args->option_count) {
        return refuse_unknown(args, word, error);
    }
    const cw_option *option = args->options[index];
    if (code == ':') {
        return cw_fail(error, CW_BAD_CALL, "--%s needs a value: %s", option->name, option->value);
    }
    return cw_fail(error, CW_BAD_CALL, "--%s takes no value", option->name);
}

/* getopt_long takes abbreviations, which a new option would one day make ambiguous. */
static bool is_abbreviated(const char *word, const cw_option *option) {
    return word[1] == '-' && strcspn(word + 2, "=") != strlen(option->name);
}

static const char *next_option_word(int argc, char **argv) {
    for (int i = optind > 0 ? optind : 1; i < argc; i++) {
        if (argv[i][0] == '-' && argv[i][1] != '\0') {
            return argv[i];
        }
    }
    return "";
}

static cw_status read_options(int argc, char **argv, const getopt_tables *tables, cw_args *args,
                              cw_error *error) {
    opterr = 0;
    optind = 0;
    for (;;) {
        const char *word = next_option_word(argc, argv);
        const int code = getopt_long(argc, argv, tables->letters, tables->longs, NULL);
        if (code == -1) {
            return CW_OK;
        }
        if (code == '?' || code == ':') {
            return refuse_option(args, tables, code, word, error);
        }
        const size_t index = index_of_code(args, tables, code);
        const cw_option *option = args->options[index];
        if (is_abbreviated(word, option)) {
            return refuse_unknown(args, word, error);
        }
        const char *value = option->value ? optarg : "";
        if (args->values[index] && strcmp(args->values[index], value) != 0) {
            cw_note(cw_console_notes(), "--%s is given twice; the last, '%s', counts", option->name,
                    value);
        }
        args->values[index] = value;
    }
}

cw_status cw_args_parse(const cw_command *command, int argc, char **argv, cw_args *args,
                        cw_error *error) {
    *args = (cw_args){.command = command};
    getopt_tables tables = {0};
    snprintf(tables.letters, sizeof tables.letters, "%s:", command->stops_at_operand ? "+" : "");
    add_option(args, &tables, &help_option);
    for (size_t group = 0; group < CW_MAX_GROUPS && command->groups[group].options; group++) {
        for (const cw_option *option = command->groups[group].options; option->name; option++) {
            add_option(args, &tables, option);
        }
    }
    CW_TRY(read_options(argc, argv, &tables, args, error));
    args->operands = argv + optind;
    args->operand_count = (size_t)(argc - optind);
    args->wants_help = cw_args_has(args, "help");
    if (!args->wants_help && args->operand_count < command->min_operands) {
        return cw_fail(error, CW_BAD_CALL, "%s needs %s; see 'clockway %s --help'", command->name,
                       command->operands, command->name);
    }
    if (!args->wants_help && args->operand_count > command->max_operands) {
        return cw_fail(error, CW_BAD_CALL, "unexpected argument '%s'; see 'clockway %s --help'",
                       args->operands[command->max_operands], command->name);
    }
    return CW_OK;
}

const char *cw_args_text(const cw_args *args, const char *name) {
    for (size_t i = 0; i < args->option_count; i++) {
        if (strcmp(args->options[i]->name, name) == 0) {
            return args->values[i];
        }
    }
    return NULL;
}

bool cw_args_has(const cw_args *args, const char *name) {
    return cw_args_text(args, name) != NULL;
}

cw_status cw_args_number(const cw_args *args, const char *name, uint64_t min, uint64_t max,
                         uint64_t *value, cw_error *error) {
    const char *text = cw_args_text(args, name);
    if (text && cw_parse_quantity(text, min, max, value, error) != CW_OK) {
        cw_error_locate(error, "--%s", name);
        return CW_BAD_CALL;
    }
    return CW_OK;
}

cw_status cw_args_choice(const cw_args *args, const char *name, const char *const choices[],
                         size_t count, size_t *index, cw_error *error) {
    const char *text = cw_args_text(args, name);
    if (text && cw_choose("value", text, choices, count, index, error) != CW_OK) {
        cw_error_locate(error, "--%s", name);
        return CW_BAD_CALL;
    }
    return CW_OK;
}
