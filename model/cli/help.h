/* Prints --help from the tables of subcommands and options. */
#ifndef CW_CLI_HELP_H
#define CW_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void cw_print_overview(FILE *out, const cw_command *const commands[], size_t count);
void cw_print_command_help(FILE *out, const cw_command *command);

/* Continues a line that stands at `column`, wrapping words to that column, and ends it. */
void cw_print_wrapped(FILE *out, const char *text, int column);

#endif
