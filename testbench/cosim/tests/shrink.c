/* Shrinks a trace on which a command fails, to a short one on which it fails with the same status.
 *
 *   cosim_shrink TRACE SHORT.cwt COMMAND...
 *
 * The command gets a trace as its last word. The whole trace is held in memory. */
#include "trace/reader.h"
#include "trace/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* A fault that needs a long history would otherwise take a run for each of its accesses. */
enum { MAX_RUNS = 2000 };

typedef struct {
    cw_access *accesses; /* the shortest trace that is known to fail */
    size_t count;
    const char *path;
    char **command;
    int failure; /* as waitpid() gives it */
    unsigned runs;
} shrinker;

static cw_batch batch;

static cw_status keep_accesses(shrinker *job, cw_reader *reader, cw_error *error) {
    for (;;) {
        CW_TRY(cw_reader_next(reader, &batch, error));
        if (batch.count == 0) {
            return CW_OK;
        }
        cw_access *grown = realloc(job->accesses, (job->count + batch.count) * sizeof *grown);
        if (!grown) {
            return cw_out_of_memory(error);
        }
        job->accesses = grown;
        const cw_span span = cw_batch_span(&batch);
        for (size_t i = 0; i < span.count; i++) {
            job->accesses[job->count++] = cw_span_at(&span, i);
        }
    }
}

static cw_status load(shrinker *job, const char *path, cw_error *error) {
    cw_reader *reader = NULL;
    CW_TRY(cw_reader_open(path, &(cw_reader_options){.block_bytes = 64}, &reader, error));
    const cw_status status = keep_accesses(job, reader, error);
    cw_reader_close(reader);
    return status;
}

/* Writes the accesses before `from`, and those from `to` on. */
static cw_status save_without(const shrinker *job, size_t from, size_t to, cw_error *error) {
    const cw_writer_options options = {.format = "cwt", .has_sizes = true, .has_pcs = true};
    cw_writer *writer = NULL;
    CW_TRY(cw_writer_open(job->path, &options, &writer, error));
    batch = (cw_batch){.has_sizes = true, .has_pcs = true};
    const size_t kept = job->count - (to - from);
    for (size_t i = 0; i < kept; i++) {
        if (cw_batch_push(&batch, &job->accesses[i < from ? i : i - from + to]) || i + 1 == kept) {
            const cw_span span = cw_batch_span(&batch);
            if (cw_writer_put(writer, &span, error) != CW_OK) {
                cw_writer_discard(writer);
                return CW_FAILED;
            }
            batch.count = 0;
        }
    }
    return cw_writer_commit(writer, 0, error);
}

static cw_status run(shrinker *job, bool quietly, int *outcome, cw_error *error) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (quietly) {
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
        posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    }
    pid_t child = 0;
    const int problem =
        posix_spawnp(&child, job->command[0], &actions, NULL, job->command, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (problem != 0 || waitpid(child, outcome, 0) < 0) {
        return cw_fail(error, CW_FAILED, "cannot run %s: %s", job->command[0],
                       strerror(problem != 0 ? problem : errno));
    }
    job->runs++;
    return CW_OK;
}

/* Removes the accesses from `from` up to `to`, if the command fails without them too. */
static cw_status try_without(shrinker *job, size_t from, size_t to, cw_error *error) {
    int outcome = 0;
    CW_TRY(save_without(job, from, to, error));
    CW_TRY(run(job, true, &outcome, error));
    if (outcome == job->failure) {
        memmove(job->accesses + from, job->accesses + to, (job->count - to) * sizeof(cw_access));
        job->count -= to - from;
    }
    return CW_OK;
}

/* What follows the failure cannot matter, and a bisection finds it. */
static cw_status cut_the_end(shrinker *job, cw_error *error) {
    for (size_t passes = 0; passes + 1 < job->count;) {
        const size_t middle = (passes + job->count) / 2;
        CW_TRY(try_without(job, middle, job->count, error));
        passes = job->count == middle ? passes : middle;
    }
    return CW_OK;
}

static cw_status cut_pieces(shrinker *job, size_t length, cw_error *error) {
    for (size_t to = job->count; to > 0 && job->runs < MAX_RUNS;) {
        const size_t from = to > length ? to - length : 0;
        CW_TRY(to - from < job->count ? try_without(job, from, to, error) : CW_OK);
        to = from;
    }
    return CW_OK;
}

/* Halves the pieces until no single access can go. */
static cw_status cut_within(shrinker *job, cw_error *error) {
    for (size_t length = job->count / 2; length > 1; length /= 2) {
        CW_TRY(cut_pieces(job, length, error));
    }
    for (size_t before = 0; before != job->count;) {
        before = job->count;
        CW_TRY(cut_pieces(job, 1, error));
    }
    return CW_OK;
}

static cw_status shrink(shrinker *job, const char *trace, cw_error *error) {
    if (access(job->path, F_OK) == 0) {
        return cw_fail(error, CW_BAD_CALL, "%s exists already", job->path);
    }
    CW_TRY(load(job, trace, error));
    const size_t first_count = job->count;
    CW_TRY(save_without(job, 0, 0, error));
    const cw_status started = run(job, true, &job->failure, error);
    if (job->failure == 0) {
        unlink(job->path);
        CW_TRY(started);
        return cw_fail(error, CW_FAILED, "the command does not fail on %s", trace);
    }
    CW_TRY(cut_the_end(job, error));
    CW_TRY(cut_within(job, error));
    CW_TRY(save_without(job, 0, 0, error));
    printf("%s: shrunk from %zu accesses to %zu in %u runs\n", job->path, first_count, job->count,
           job->runs);
    fflush(stdout);
    int outcome = 0;
    CW_TRY(run(job, false, &outcome, error));
    return outcome == job->failure ? CW_OK
                                   : cw_fail(error, CW_FAILED, "the failure does not repeat");
}

int main(int argc, char **argv) {
    enum { TRACE = 1, SHORT, COMMAND };
    if (argc <= COMMAND) {
        fputs("Usage: cosim_shrink TRACE SHORT.cwt COMMAND...\n", stderr);
        return CW_BAD_CALL;
    }
    shrinker job = {.path = argv[SHORT], .command = argv + SHORT};
    memmove(argv + SHORT, argv + COMMAND, (size_t)(argc - COMMAND) * sizeof *argv);
    argv[argc - 1] = (char *)job.path;
    cw_error error;
    const cw_status status = shrink(&job, argv[TRACE], &error);
    if (status != CW_OK) {
        fprintf(stderr, "cosim_shrink: %s\n", error.message);
    }
    free(job.accesses);
    return (int)status;
}
