/* Lays out the man page. */
#include "cli/man_page.h"

#include "cli/help.h"

#include <ctype.h>
#include <string.h>

/* Left alone, roff would turn some of these into characters that a shell does not take. */
static void put_span(FILE *out, const char *text, size_t length) {
    static const char special[] = "\\-'`^~\"";
    static const char *const escapes[] = {"e", "-", "(aq", "(ga", "(ha", "(ti", "(dq"};
    fputs("\\&", out);
    for (size_t i = 0; i < length; i++) {
        const char *found = strchr(special, text[i]);
        if (found) {
            fprintf(out, "\\%s", escapes[found - special]);
        } else {
            fputc(text[i], out);
        }
    }
}

static void put(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    put_span(out, text, strlen(text));
    fputs(after, out);
}

/* An indented line belongs to a table, and keeps its layout. The rest flow as prose. */
static void print_details(FILE *out, const char *lines) {
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        const bool is_laid_out = lines[0] == ' ';
        fputs(is_laid_out ? ".nf\n" : "", out);
        put_span(out, lines, length);
        fputs(is_laid_out ? "\n.fi\n" : "\n", out);
        lines += length + (lines[length] == '\n');
    }
}

/* Each has a hanging indent, so that a long one folds in a narrow window. */
static void print_examples(FILE *out, const char *lines) {
    fputs(".SS Examples\n", out);
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        fputs(".HP 4\n", out);
        put_span(out, lines, length);
        fputc('\n', out);
        lines += length + (lines[length] == '\n');
    }
}

static void print_option(FILE *out, const cw_option *option) {
    fputs(".TP\n", out);
    if (option->letter) {
        fprintf(out, "\\fB\\-%c\\fR, ", option->letter);
    }
    put(out, "\\fB\\-\\-", option->name, "\\fR");
    if (option->value) {
        put(out, " \\fI", option->value, "\\fR");
    }
    put(out, "\n", option->help, "\n");
}

static void print_command(FILE *out, const cw_command *command) {
    fputs(".SH CLOCKWAY ", out);
    for (const char *letter = command->name; *letter; letter++) {
        fputc(toupper((unsigned char)*letter), out);
    }
    put(out, "\n\\fBclockway ", command->name, "\\fR [\\fIOPTION\\fR]...");
    put(out, " ", command->operands, "\n.PP\n");
    put(out, "", command->summary, ".\n");
    if (command->details) {
        fputs(".PP\n", out);
        print_details(out, command->details);
    }
    for (size_t i = 0; i < CW_MAX_GROUPS && command->groups[i].options; i++) {
        if (command->groups[i].title) {
            put(out, ".SS \"", command->groups[i].title, "\"\n");
        }
        for (const cw_option *option = command->groups[i].options; option->name; option++) {
            print_option(out, option);
        }
    }
    print_examples(out, command->examples);
}

void cw_print_man_page(FILE *out, const cw_command *const commands[], size_t count) {
    /* There is no date, so that two builds give the same bytes. */
    fprintf(out, ".TH CLOCKWAY 1 \"\" \"clockway %s\" \"User Commands\"\n", cw_version());
    fputs(".nh\n.ad l\n.SH NAME\nclockway \\- simulate caches and their hardware\n"
          ".SH SYNOPSIS\n\\fBclockway\\fR \\fICOMMAND\\fR [\\fIOPTION\\fR]...\n",
          out);
    put(out, ".SH DESCRIPTION\n", CW_PURPOSE,
        "\nParentheses at the end of an option's text hold its default.\n.SS Commands\n");
    for (size_t i = 0; i < count; i++) {
        put(out, ".TP 10\n.B ", commands[i]->name, "\n");
        put(out, "", commands[i]->summary, ".\n");
    }
    fputs(".SS In place of a command\n", out);
    for (const cw_option *option = cw_program_options; option->name; option++) {
        print_option(out, option);
    }
    for (size_t i = 0; i < count; i++) {
        print_command(out, commands[i]);
    }
    put(out, ".SH EXIT STATUS\n", CW_EXIT_STATUSES, "\n");
    fputs(".SH ENVIRONMENT\n"
          ".TP\n.B XDG_CACHE_HOME\nWhere cosim keeps its builds, in the folder clockway.\n"
          ".TP\n.B CLOCKWAY_PORTABLE\n1 turns off the AVX2 paths. No result changes.\n"
          ".SH SEE ALSO\n"
          "\\fBclockway\\-slurm \\-\\-help\\fR, for sweeps on a cluster.\n.PP\n"
          "The manual, in \\fIshare/doc/clockway/\\fR under the prefix of the installation.\n",
          out);
}
