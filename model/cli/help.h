/* Prints --help from the tables of subcommands and options. */
#ifndef CW_CLI_HELP_H
#define CW_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

#define CW_PURPOSE "Compare cache replacement policies on memory traces, and hold RTL to the model."
#define CW_EXIT_STATUSES                                                                           \
    "0 done; 1 bad input or a failed run; 2 a wrong call; 3 the model and the RTL differ."

/* What may stand in place of a subcommand. */
extern const cw_option cw_program_options[];

void cw_print_overview(FILE *out, const cw_command *const commands[], size_t count);
void cw_print_command_help(FILE *out, const cw_command *command);

/* Continues a line that stands at `column`, wrapping words to that column, and ends it. */
void cw_print_wrapped(FILE *out, const char *text, int column);

#endif
