/* Writes clockway(1), in roff, from the tables of subcommands and options. */
#ifndef CW_CLI_MAN_PAGE_H
#define CW_CLI_MAN_PAGE_H

#include "cli/command.h"

#include <stdio.h>

void cw_print_man_page(FILE *out, const cw_command *const commands[], size_t count);

#endif
