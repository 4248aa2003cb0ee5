/* Writes one table, of what may follow each subcommand and option, and the bash that reads it. */
#include "cli/completion.h"

#include "cli/help.h"
#include "sim/catalog.h"
#include "trace/format.h"

#include <string.h>

/* It needs nothing from the bash-completion package. Bash makes a word of each = and each colon. */
static const char function[] =
    "_clockway() {\n"
    "    local word=$2 option=$3 command=${COMP_WORDS[1]} choices head='' i\n"
    "    [[ $option != = ]] || option=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    COMPREPLY=()\n"
    "    for ((i = 2; i < COMP_CWORD; i++)); do\n"
    "        [[ ${COMP_WORDS[i]} == -- ]] || continue\n"
    "        if ((i + 1 == COMP_CWORD)) && [[ ${_clockway_after[\"$command --\"]-} ]]; then\n"
    "            mapfile -t COMPREPLY < <(compgen -c -- \"$word\")\n"
    "        fi\n"
    "        return 0\n"
    "    done\n"
    "    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then\n"
    "        choices=${_clockway_after[clockway]}\n"
    "    elif [[ ${_clockway_after[\"$command $option\"]+set} ]]; then\n"
    "        choices=${_clockway_after[\"$command $option\"]}\n"
    "        [[ $word != *,* ]] || head=${word%,*},\n"
    "    elif [[ $word == -* && $command ]]; then\n"
    "        choices=${_clockway_after[\"$command\"]-}\n"
    "    else\n"
    "        return 0\n"
    "    fi\n"
    "    case $choices in\n"
    "    FILE) ;;\n"
    "    DIR) compopt +o default -o dirnames ;;\n"
    "    *)\n"
    "        compopt +o default\n"
    "        mapfile -t COMPREPLY < <(compgen -P \"$head\" -W \"$choices\" -- \"${word##*,}\")\n"
    "        ;;\n"
    "    esac\n"
    "}\n"
    "complete -o default -F _clockway clockway\n";

/* A help that opens with "a, b or c" lists the option's values. */
static void print_listed_values(FILE *out, const char *help) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz0123456789-";
    const char *end = help + strspn(help, letters);
    while (strncmp(end, ", ", 2) == 0) {
        end += 2 + strspn(end + 2, letters);
    }
    if (strncmp(end, " or ", 4) != 0) {
        return;
    }
    for (; help < end; help++) {
        if (*help != ',') {
            fputc(*help, out);
        }
    }
    fprintf(out, " %.*s", (int)strspn(end + 4, letters), end + 4);
}

static void print_values(FILE *out, const cw_option *option) {
    const char *value = option->value;
    if (strcmp(value, "FILE") == 0 || strcmp(value, "DIR") == 0) {
        fputs(value, out);
    } else if (strstr(value, "POLICY") == value) {
        cw_policy policy;
        for (size_t i = 0; cw_policy_at(i, &policy); i++) {
            fprintf(out, "%s ", policy.info->name);
        }
        fputs(strchr(value, ',') ? "all" : "", out);
    } else if (strcmp(option->name, "to") == 0) {
        for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
            fprintf(out, "%s ", cw_formats[i]->name);
        }
    } else if (strchr(value, '|')) {
        for (; *value; value++) {
            fputc(*value == '|' ? ' ' : *value, out);
        }
    } else {
        print_listed_values(out, option->help);
    }
}

static void print_option(FILE *out, const char *command, const cw_option *option) {
    fprintf(out, "_clockway_after[%s]+=' --%s'\n", command, option->name);
    if (option->value) {
        fprintf(out, "_clockway_after['%s --%s']='", command, option->name);
        print_values(out, option);
        fputs("'\n", out);
    }
    if (option->value && option->letter) {
        fprintf(out, "_clockway_after['%s -%c']=${_clockway_after['%s --%s']}\n", command,
                option->letter, command, option->name);
    }
}

static void print_command(FILE *out, const cw_command *command) {
    fprintf(out, "\n_clockway_after[clockway]+=' %s'\n_clockway_after[%s]=--help\n", command->name,
            command->name);
    if (command->stops_at_operand) {
        fprintf(out, "_clockway_after['%s --']=PROGRAM\n", command->name);
    }
    for (size_t i = 0; i < CW_MAX_GROUPS && command->groups[i].options; i++) {
        for (const cw_option *option = command->groups[i].options; option->name; option++) {
            print_option(out, command->name, option);
        }
    }
}

void cw_print_bash_completion(FILE *out, const cw_command *const commands[], size_t count) {
    fputs("# Written by 'clockway --bash-completion'.\ndeclare -gA _clockway_after=()\n", out);
    for (const cw_option *option = cw_program_options; option->name; option++) {
        print_option(out, "clockway", option);
    }
    for (size_t i = 0; i < count; i++) {
        print_command(out, commands[i]);
    }
    fprintf(out, "\n%s", function);
}
