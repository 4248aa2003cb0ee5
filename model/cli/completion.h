/* Writes the bash completion from the tables of subcommands and options. */
#ifndef CW_CLI_COMPLETION_H
#define CW_CLI_COMPLETION_H

#include "cli/command.h"

#include <stdio.h>

void cw_print_bash_completion(FILE *out, const cw_command *const commands[], size_t count);

#endif
