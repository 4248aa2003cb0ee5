/* Starts the recorder, and stands in for the program towards the shell.
 *
 * The recorder is run directly. The `valgrind` command would only choose it, and on Debian adds
 * variables to the environment that change how the program allocates and which libraries load. */
#include "cli/record_program.h"

#include "cli/prefix.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PIPE_BYTES = 1 << 20 };

static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/* A signal handler can reach nothing else. */
static volatile sig_atomic_t running_pid, interruption;

static void pass_on(int signal_number, siginfo_t *info, void *context) {
    (void)context;
    const int saved = errno;
    interruption = signal_number;
    /* The terminal sends Ctrl-C to the program itself. */
    if (info->si_code != SI_KERNEL || signal_number == SIGHUP) {
        kill(running_pid, signal_number);
    }
    errno = saved;
}

/* A signal that is ignored, as under nohup, stays so. */
static void handle_ending_signals(const struct sigaction *action) {
    for (size_t i = 0; i < CW_COUNT_OF(ending_signals); i++) {
        struct sigaction before;
        if (sigaction(ending_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(ending_signals[i], action, NULL);
        }
    }
}

/* 0, or the errno that exec would give. Valgrind must read the file too. */
static int check_runnable(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0 || access(path, R_OK | X_OK) != 0) {
        return errno;
    }
    return S_ISDIR(file.st_mode) ? EISDIR : 0;
}

static bool is_on_path(const char *name) {
    for (const char *rest = getenv("PATH"); rest;) {
        const size_t length = strcspn(rest, ":");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s%s%s", (int)length, rest, length ? "/" : "", name);
        if (check_runnable(path) == 0) {
            return true;
        }
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return false;
}

static cw_status check_program(const char *name, cw_error *error) {
    const int failure = check_runnable(name);
    if (strchr(name, '/')) {
        return failure ? cw_fail(error, CW_FAILED, "cannot run %s: %s", name, strerror(failure))
                       : CW_OK;
    }
    if (is_on_path(name)) {
        return CW_OK;
    }
    cw_error_set(error, "cannot run '%s': there is no such program on PATH", name);
    if (!failure) {
        cw_error_append(error, "; did you mean ./%s?", name);
    }
    return CW_FAILED;
}

static size_t length_of(char *const list[]) {
    size_t length = 0;
    while (list[length]) {
        length++;
    }
    return length;
}

/* Returns a list to free, or NULL. */
static char **join_lists(char *const first[], char *const second[]) {
    const size_t head = length_of(first), tail = length_of(second);
    char **list = calloc(head + tail + 1, sizeof *list);
    if (list) {
        memcpy(list, first, head * sizeof *list);
        memcpy(list + head, second, tail * sizeof *list);
    }
    return list;
}

/* Returns 0 or an errno. */
static int spawn(char *recorder, char *const words[], int pipe_end, uint64_t skip, uint64_t end,
                 pid_t *pid) {
    char pipe_option[32], skip_option[32], end_option[32];
    snprintf(pipe_option, sizeof pipe_option, "--pipe=%d", pipe_end);
    snprintf(skip_option, sizeof skip_option, "--skip=%" PRIu64, skip);
    snprintf(end_option, sizeof end_option, "--end=%" PRIu64, end);
    char *const options[] = {recorder,
                             "--tool=clockway",
                             "--quiet",
                             "--command-line-only=yes", /* no .valgrindrc */
                             "--vgdb=no",
                             "--fair-sched=try",
                             "--sigill-diagnostics=yes",
                             pipe_option,
                             skip_option,
                             end_option,
                             "--",
                             NULL};
    /* Valgrind insists on this variable, and keeps it from the program. */
    char *const launcher[] = {"VALGRIND_LAUNCHER=clockway", NULL};
    char **arguments = join_lists(options, words);
    char **variables = join_lists(launcher, environ);
    const int failure = arguments && variables
                            ? posix_spawn(pid, recorder, NULL, NULL, arguments, variables)
                            : ENOMEM;
    free(arguments);
    free(variables);
    return failure;
}

cw_status cw_program_start(char *const words[], uint64_t skip, uint64_t end, cw_program *program,
                           cw_error *error) {
    char recorder[PATH_MAX];
    if (cw_shipped_path("libexec/clockway/recorder", recorder, error) != CW_OK) {
        cw_error_append(error, ". The recorder is built only on x86-64 Linux, with Valgrind "
                               "installed (on Debian: apt install valgrind); then build again");
        return CW_FAILED;
    }
    CW_TRY(check_program(words[0], error));
    int ends[2];
    if (pipe(ends) != 0) {
        return cw_fail(error, CW_FAILED, "cannot make a pipe: %s", strerror(errno));
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES); /* a smaller one is only slower */
    const int failure = spawn(recorder, words, ends[1], skip, end, &program->pid);
    close(ends[1]);
    if (failure) {
        close(ends[0]);
        return cw_fail(error, CW_FAILED, "cannot start %s: %s", recorder, strerror(failure));
    }
    program->pipe = ends[0];
    running_pid = program->pid;
    signal(SIGCHLD, SIG_DFL); /* if it came to us ignored, the exit status would be lost */
    handle_ending_signals(
        &(struct sigaction){.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO | SA_RESTART});
    return CW_OK;
}

int cw_program_interruption(void) {
    return interruption;
}

int cw_program_wait(cw_program *program) {
    char dropped[1 << 16];
    while (read(program->pipe, dropped, sizeof dropped) > 0) {
    }
    close(program->pipe);
    int status = 0;
    waitpid(program->pid, &status, 0);
    handle_ending_signals(&(struct sigaction){.sa_handler = SIG_DFL});
    return status;
}

void cw_die_by(int signal_number) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    signal(signal_number, SIG_DFL);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, signal_number);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    raise(signal_number);
    _exit(128 + signal_number);
}
