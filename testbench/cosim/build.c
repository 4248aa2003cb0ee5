/* Starts the build script, and turns what it prints into a path, a note or an error. */
#include "cosim/build.h"

#include "base/quantity.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_WORDS = 32 };

typedef struct {
    char *words[MAX_WORDS + 1];
    size_t count, used;
    char text[2 * PATH_MAX + 1024];
} command_line;

CW_PRINTF(2) static void add_word(command_line *line, const char *format, ...) {
    char *word = line->text + line->used;
    va_list values;
    va_start(values, format);
    vsnprintf(word, PATH_MAX, format, values);
    va_end(values);
    line->words[line->count++] = word;
    line->used += strlen(word) + 1;
}

static const char *wave_form(const char *wave) {
    if (!wave) {
        return "none";
    }
    const char *extension = strrchr(wave, '.');
    return extension && strcasecmp(extension, ".fst") == 0 ? "fst" : "vcd";
}

static void make_command(const cw_rtl_parameters *parameters, const cw_rtl_options *options,
                         command_line *line) {
    add_word(line, "/bin/sh");
    add_word(line, "%s/build-rtl", options->harness_folder);
    add_word(line, "%s", options->rtl_folder);
    add_word(line, "%s", wave_form(options->wave));
#define ADD(name) add_word(line, "-G" #name "=%u", parameters->name);
    CW_RTL_PARAMETERS(ADD)
#undef ADD
    add_word(line, "-GPOLICY=\"%s\"", parameters->POLICY);
    /* The RTL ignores this for a policy that is built in. */
    add_word(line, "-DCLOCKWAY_CUSTOM_POLICY=clockway_policy_%s", parameters->POLICY);
    for (char *at = line->words[line->count - 1] + 1; *at; at++) {
        if (*at == '-') {
            *at = '_';
        }
    }
}

/* Returns the script's standard output, or NULL with errno set. */
static FILE *start(char *const words[], pid_t *child) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return NULL;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    /* Standard input may be the trace. */
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    const int failure = posix_spawn(child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (failure != 0) {
        close(ends[0]);
        errno = failure;
        return NULL;
    }
    return fdopen(ends[0], "r");
}

static void say_building(const cw_spec *spec, cw_notes notes) {
    const cw_config *config = &spec->config;
    cw_note(notes, "building the RTL for %s, %s, %u way%s; later runs reuse it", spec->policy_text,
            cw_format_size(cw_line_count(config) * cw_line_bytes(config)).text, config->ways,
            config->ways == 1 ? "" : "s");
}

cw_status cw_build_rtl(const cw_spec *spec, const cw_rtl_parameters *parameters,
                       const cw_rtl_options *options, char path[PATH_MAX], cw_error *error) {
    static const char built[] = "built ";
    command_line command = {0};
    make_command(parameters, options, &command);
    pid_t child = 0;
    FILE *output = start(command.words, &child);
    if (!output) {
        return cw_fail(error, CW_FAILED, "cannot start the build of the RTL: %s", strerror(errno));
    }
    cw_error said = {{0}};
    char line[PATH_MAX];
    path[0] = '\0';
    while (fgets(line, sizeof line, output)) {
        line[strcspn(line, "\n")] = '\0';
        if (strcmp(line, "building") == 0) {
            say_building(spec, options->notes);
        } else if (strncmp(line, built, sizeof built - 1) == 0) {
            snprintf(path, PATH_MAX, "%s", line + sizeof built - 1);
        } else {
            cw_error_append(&said, "%s%s", said.message[0] ? "\n" : "", line);
        }
    }
    fclose(output);
    waitpid(child, NULL, 0);
    if (!path[0]) {
        return cw_fail(error, CW_FAILED, "%s",
                       said.message[0] ? said.message : "the build of the RTL was interrupted");
    }
    return CW_OK;
}
