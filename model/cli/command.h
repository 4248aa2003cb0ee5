/* A subcommand: its tables of options drive both the parsing and the help. */
#ifndef CW_CLI_COMMAND_H
#define CW_CLI_COMMAND_H

#include "base/error.h"

typedef struct {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* the value's name in the help; NULL for a flag */
    const char *help;  /* one that opens with "a, b or c" gives bash those values */
    char letter;       /* of the short form, or 0 */
} cw_option;

typedef struct {
    const char *title;
    const cw_option *options;
} cw_option_group;

enum { CW_MAX_GROUPS = 16, CW_MAX_OPTIONS = 64 };

typedef struct cw_args cw_args;

typedef struct {
    const char *name;
    const char *summary;  /* one line, for the list of subcommands */
    const char *operands; /* as in the usage line */
    const char *details;  /* optional; printed as it stands, after the options */
    const char *examples; /* one a line */
    cw_option_group groups[CW_MAX_GROUPS];
    size_t min_operands, max_operands;
    bool stops_at_operand; /* what follows the first operand belongs to another program */
    /* Returns the exit status. A message left in `error` is printed unless the status is 0. */
    int (*run)(const cw_args *args, cw_error *error);
} cw_command;

struct cw_args {
    const cw_command *command;
    char *const *operands; /* ends with NULL */
    size_t operand_count;
    bool wants_help;
    size_t option_count;
    const cw_option *options[CW_MAX_OPTIONS];
    const char *values[CW_MAX_OPTIONS]; /* NULL if absent, "" for a flag that is present */
};

/* argv[0] is the subcommand's name. */
cw_status cw_args_parse(const cw_command *command, int argc, char **argv, cw_args *args,
                        cw_error *error);

/* NULL if the option is absent, or is not one of this command's. */
const char *cw_args_text(const cw_args *args, const char *name);
bool cw_args_has(const cw_args *args, const char *name);

/* These leave their result alone, as the default, if the option is absent. */
cw_status cw_args_number(const cw_args *args, const char *name, uint64_t min, uint64_t max,
                         uint64_t *value, cw_error *error);
cw_status cw_args_choice(const cw_args *args, const char *name, const char *const choices[],
                         size_t count, size_t *index, cw_error *error);

#define CW_COMMAND(name) extern const cw_command cw_##name##_command;
#include "cli/commands.def"
#undef CW_COMMAND

#endif
