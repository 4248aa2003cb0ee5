/* clockway record: runs a program under the recorder, and writes its accesses as a trace. */
#include "base/quantity.h"
#include "cli/console.h"
#include "cli/options.h"
#include "cli/record_program.h"
#include "cli/record_stream.h"
#include "cli/trace_output.h"

#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

static const cw_option window_options[] = {
    {"skip", "N", "accesses to run through first, fetches included, without recording them", 0},
    {"limit", "N", "accesses to record after those, counted before any filtering", 0},
    {"stop-at-limit", NULL, "kill the program at the limit, and exit with status 0", 0},
    {"data-only", NULL, "leave out instruction fetches; instructions are still counted", 0},
    {0},
};

static const cw_option line_options[] = {
    {"line", "BYTES", "the line of the cache below those levels (64)", 0},
    {0},
};

typedef struct {
    char *const *words; /* the program and its arguments */
    cw_record_window window;
    bool has_limit, stops_at_limit;
    cw_trace_output output;
    cw_record_summary summary;
} recording;

static cw_status read_window(const cw_args *args, recording *job, cw_error *error) {
    uint64_t limit = INT64_MAX;
    CW_TRY(cw_args_number(args, "skip", 0, INT64_MAX, &job->window.skip, error));
    CW_TRY(cw_args_number(args, "limit", 1, INT64_MAX, &limit, error));
    job->window.end = job->window.skip + limit;
    job->window.data_only = cw_args_has(args, "data-only");
    job->stops_at_limit = cw_args_has(args, "stop-at-limit");
    job->has_limit = cw_args_has(args, "limit");
    if (job->stops_at_limit && !job->has_limit) {
        return cw_fail(error, CW_BAD_CALL, "--stop-at-limit needs --limit");
    }
    return CW_OK;
}

static bool is_same_file(const char *one, const char *other) {
    struct stat first, second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static cw_status open_output(const cw_args *args, cw_trace_output *output, cw_error *error) {
    CW_TRY(cw_trace_output_read(args, output, error));
    if (strcmp(output->path, "-") == 0) {
        return cw_fail(error, CW_BAD_CALL,
                       "standard output belongs to the program; give -o a file or a named pipe");
    }
    if (strchr(args->operands[0], '/') && is_same_file(output->path, args->operands[0])) {
        return cw_fail(error, CW_BAD_CALL, "-o %s would overwrite the program", output->path);
    }
    const cw_trace_traits traits = {.has_sizes = true, .has_pcs = true, .has_instructions = true};
    return cw_trace_output_open(output, args, args->operands[0], &traits, error);
}

static cw_status store(void *output, const cw_span *span, cw_error *error) {
    return cw_trace_output_put(output, span, error);
}

static bool reached_limit(const recording *job) {
    return job->summary.accesses == job->window.end;
}

static cw_status check_whole(const recording *job, cw_error *error) {
    const cw_record_summary *summary = &job->summary;
    const char *program = job->words[0];
    if (!summary->began) {
        return cw_fail(error, CW_FAILED, "Valgrind could not start %s, so nothing was recorded",
                       program);
    }
    if (!summary->whole) {
        return cw_fail(error, CW_FAILED,
                       "%s was killed, or Valgrind failed, before the trace was whole; "
                       "%s was not written",
                       program, job->output.path);
    }
    if (summary->accesses <= job->window.skip) {
        return cw_fail(error, CW_FAILED,
                       "%s made %s accesses, and --skip drops them all; %s was not written",
                       program, cw_format_count(summary->accesses).text, job->output.path);
    }
    return CW_OK;
}

static void note_what_was_followed(const char *program, const cw_record_summary *summary) {
    const cw_notes notes = cw_console_notes();
    if (summary->threads) {
        cw_note(notes, "%s ran %s threads, one at a time; the trace holds them all, interleaved",
                program, cw_format_count(summary->threads + 1).text);
    }
    if (summary->children) {
        cw_note(notes, "%s started %s child process%s, and children are not recorded", program,
                cw_format_count(summary->children).text, summary->children == 1 ? "" : "es");
    }
    if (summary->ended_at_exec) {
        cw_note(notes,
                "the trace ends where %s became another program by exec; to record that one, "
                "name it in the command",
                program);
    }
}

static cw_status commit(recording *job, cw_error *error) {
    const cw_notes notes = cw_console_notes();
    const uint64_t recorded = job->summary.accesses - job->window.skip;
    const uint64_t stored = cw_writer_count(job->output.writer);
    CW_TRY(cw_trace_output_commit(&job->output, job->summary.trailing_instructions, error));
    cw_note(notes, "recorded %s accesses of %s instructions; %s holds %s",
            cw_format_count(recorded).text, cw_format_count(job->summary.instructions).text,
            job->output.path, stored == recorded ? "them all" : cw_format_count(stored).text);
    if (job->has_limit && !reached_limit(job)) {
        cw_note(notes, "the trace ended short of the limit");
    } else if (job->has_limit && !job->stops_at_limit) {
        cw_note(notes, "that is the limit; %s runs on, unrecorded", job->words[0]);
    }
    return CW_OK;
}

/* Writes the trace as soon as it is whole, which may be long before the program ends. */
static cw_status make_trace(recording *job, const cw_program *program, cw_error *error) {
    const cw_sink sink = {store, &job->output};
    if (cw_record_stream(program->pipe, &job->window, sink, &job->summary, error) != CW_OK) {
        cw_note(cw_console_notes(), "the trace is lost, so %s is asked to end", job->words[0]);
        kill(program->pid, SIGTERM);
        return CW_FAILED;
    }
    if (job->stops_at_limit && reached_limit(job)) {
        kill(program->pid, SIGKILL);
    }
    if (cw_program_interruption()) {
        return cw_fail(error, CW_FAILED, "interrupted; %s was not written", job->output.path);
    }
    note_what_was_followed(job->words[0], &job->summary);
    CW_TRY(check_whole(job, error));
    return commit(job, error);
}

/* Ends as the program did, unless the recording failed or stopped it. */
static int record(recording *job, cw_error *error) {
    cw_program program;
    CW_TRY(cw_program_start(job->words, job->window.skip, job->window.end, &program, error));
    const cw_status status = make_trace(job, &program, error);
    const int ending = cw_program_wait(&program);
    const int death = WIFSIGNALED(ending) ? WTERMSIG(ending) : 0;
    const int interruption = cw_program_interruption();
    if (status != CW_OK) {
        if (interruption || death == SIGKILL) {
            cw_console_error(error->message);
            cw_die_by(interruption ? interruption : death);
        }
        return status;
    }
    const bool stopped = job->stops_at_limit && reached_limit(job);
    if (stopped ? interruption : death) {
        cw_die_by(stopped ? interruption : death);
    }
    return stopped ? CW_OK : WEXITSTATUS(ending);
}

static int run(const cw_args *args, cw_error *error) {
    recording job = {.words = args->operands, .output = {.fallback = "cwt"}};
    CW_TRY(read_window(args, &job, error));
    int status = open_output(args, &job.output, error);
    if (status == CW_OK) {
        status = record(&job, error);
    }
    cw_trace_output_close(&job.output);
    return status;
}

const cw_command cw_record_command = {
    .name = "record",
    .summary = "Record the memory accesses of a program",
    .operands = "-o FILE -- PROGRAM [ARG...]",
    .details =
        "The program keeps its input, output, environment and exit status. At the limit the trace\n"
        "is written, and the program runs on unrecorded. Threads are recorded, one at a time;\n"
        "child processes are not, and an exec ends the trace. Addresses are virtual.\n",
    .examples = "clockway record -o sort.cwt -- sort words.txt\n"
                "clockway record -o app.cwt --skip 1G --limit 500M --stop-at-limit -- ./app\n"
                "clockway record -o l2.cwt --l1i size=32K,ways=8 --l1d size=32K,ways=8 -- ./app\n",
    .groups = {{"Output", cw_trace_output_options},
               {"The part of the run to record", window_options},
               {"Levels whose hits are left out", cw_upper_options},
               {"Lines", line_options}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .stops_at_operand = true,
    .run = run,
};
