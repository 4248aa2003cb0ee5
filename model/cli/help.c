/* Lays out the help. */
#include "cli/help.h"

#include <string.h>

enum { HELP_COLUMN = 28, PAGE_WIDTH = 100 };

const cw_option cw_program_options[] = {
    {"help", NULL, "list the commands; 'clockway COMMAND --help' lists a command's options", 'h'},
    {"version", NULL, "print the version", 0},
    {"man-page", NULL, "print the man page, for 'man -l -'", 0},
    {"bash-completion", NULL, "print the completion, for bash's 'source'", 0},
    {0},
};

void cw_print_wrapped(FILE *out, const char *text, int column) {
    for (int at = column; *text; text += strspn(text, " ")) {
        const int length = (int)strcspn(text, " ");
        if (at > column && at + 1 + length > PAGE_WIDTH) {
            fprintf(out, "\n%*s", column, "");
            at = column;
        }
        at += (at > column) + length;
        fprintf(out, "%s%.*s", at > column + length ? " " : "", length, text);
        text += length;
    }
    fputc('\n', out);
}

static void print_option(FILE *out, const cw_option *option) {
    int width = fprintf(out, "  ");
    if (option->letter) {
        width += fprintf(out, "-%c, ", option->letter);
    }
    width += fprintf(out, "--%s %s", option->name, option->value ? option->value : "");
    if (width >= HELP_COLUMN) {
        fputc('\n', out);
        width = 0;
    }
    fprintf(out, "%*s", HELP_COLUMN - width, "");
    cw_print_wrapped(out, option->help, HELP_COLUMN);
}

static void print_examples(FILE *out, const char *lines) {
    fputs("\nExamples:\n", out);
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        fprintf(out, "  %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void cw_print_command_help(FILE *out, const cw_command *command) {
    fprintf(out, "Usage: clockway %s [OPTION]... %s\n%s.\n", command->name, command->operands,
            command->summary);
    for (size_t i = 0; i < CW_MAX_GROUPS && command->groups[i].options; i++) {
        if (command->groups[i].title) {
            fprintf(out, "\n%s:\n", command->groups[i].title);
        }
        for (const cw_option *option = command->groups[i].options; option->name; option++) {
            print_option(out, option);
        }
    }
    if (command->details) {
        fprintf(out, "\n%s", command->details);
    }
    print_examples(out, command->examples);
}

void cw_print_overview(FILE *out, const cw_command *const commands[], size_t count) {
    fputs("Usage: clockway COMMAND [OPTION]...\n" CW_PURPOSE "\n\nCommands:\n", out);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    }
    fputs("\nIn place of a command:\n", out);
    for (const cw_option *option = cw_program_options; option->name; option++) {
        print_option(out, option);
    }
    print_examples(out, "clockway sim app.din.gz --size 256K,1M --policy lru,dueling-clock,opt\n"
                        "clockway cosim app.din.gz --size 16K --ways 4 --policy dueling-clock\n");
    fputs("\nExit status: " CW_EXIT_STATUSES "\n", out);
}
