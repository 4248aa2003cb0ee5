/* The clockway program: finds the subcommand, runs it, and reports how it ended. */
#include "base/suggest.h"
#include "cli/completion.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/man_page.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

static const cw_command *const commands[] = {
#define CW_COMMAND(name) &cw_##name##_command,
#include "cli/commands.def"
#undef CW_COMMAND
};

static cw_status find_command(const char *name, const cw_command **command, cw_error *error) {
    const char *names[CW_COUNT_OF(commands)];
    for (size_t i = 0; i < CW_COUNT_OF(commands); i++) {
        names[i] = commands[i]->name;
    }
    size_t index = 0;
    CW_TRY(cw_choose("command", name, names, CW_COUNT_OF(names), &index, error));
    *command = commands[index];
    return CW_OK;
}

static int dispatch(int argc, char **argv, cw_error *error) {
    if (argc < 2) {
        cw_print_overview(stderr, commands, CW_COUNT_OF(commands));
        return CW_BAD_CALL;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("clockway %s\n", cw_version());
        return CW_OK;
    }
    if (strcmp(argv[1], "--man-page") == 0) {
        cw_print_man_page(stdout, commands, CW_COUNT_OF(commands));
        return CW_OK;
    }
    if (strcmp(argv[1], "--bash-completion") == 0) {
        cw_print_bash_completion(stdout, commands, CW_COUNT_OF(commands));
        return CW_OK;
    }
    const bool wants_help =
        strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 || !strcmp(argv[1], "help");
    if (wants_help && argc == 2) {
        cw_print_overview(stdout, commands, CW_COUNT_OF(commands));
        return CW_OK;
    }
    const cw_command *command = NULL;
    CW_TRY(find_command(argv[wants_help ? 2 : 1], &command, error));
    cw_args args = {.wants_help = true};
    if (!wants_help) {
        CW_TRY(cw_args_parse(command, argc - 1, argv + 1, &args, error));
    }
    if (args.wants_help) {
        cw_print_command_help(stdout, command);
        return CW_OK;
    }
    return command->run(&args, error);
}

/* A handler, unlike SIG_IGN, is not inherited by the programs that we start. */
static void let_the_write_fail(int signal_number) {
    (void)signal_number;
}

int main(int argc, char **argv) {
    const struct sigaction on_file_too_large = {.sa_handler = let_the_write_fail};
    sigaction(SIGXFSZ, &on_file_too_large, NULL);

    cw_error error = {{0}};
    int status = dispatch(argc, argv, &error);
    if (status == CW_OK && (fflush(stdout) != 0 || ferror(stdout))) {
        status = cw_fail(&error, CW_FAILED, "cannot write standard output: %s", strerror(errno));
    }
    cw_console_erase_progress();
    if (status != CW_OK && error.message[0]) {
        cw_console_error(error.message);
    }
    return status;
}
