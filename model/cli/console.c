/* Keeps messages and the progress bar from writing over each other. */
#include "cli/console.h"

#include "base/quantity.h"

#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { BAR_CELLS = 24, NAME_WIDTH = 24 };
static const double seconds_between_draws = 0.1;

/* There is one standard error, so there is one bar. */
static bool bar_is_drawn;
static double next_draw;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void cw_console_erase_progress(void) {
    if (bar_is_drawn) {
        fputs("\r\033[K", stderr);
        bar_is_drawn = false;
    }
}

static void draw_bar(void *context, const char *trace, double share, uint64_t accesses) {
    (void)context;
    if (now() < next_draw) {
        return;
    }
    next_draw = now() + seconds_between_draws;
    char bar[BAR_CELLS + 16] = "";
    if (share >= 0) {
        const int filled = share < 1 ? (int)(share * BAR_CELLS) : BAR_CELLS;
        snprintf(bar, sizeof bar, "[%*s] %3.0f%% ", BAR_CELLS, "", 100 * share);
        memset(bar + 1, '#', (size_t)filled);
    }
    const char *slash = strrchr(trace, '/');
    fprintf(stderr, "\r%.*s %s%s accesses\033[K", NAME_WIDTH, slash ? slash + 1 : trace, bar,
            cw_format_count(accesses).text);
    bar_is_drawn = true;
}

cw_progress cw_console_progress(void) {
    next_draw = now() + seconds_between_draws;
    return (cw_progress){.update = isatty(STDERR_FILENO) ? draw_bar : NULL};
}

static void say_note(void *context, const char *note) {
    (void)context;
    cw_console_erase_progress();
    fprintf(stderr, "clockway: note: %s\n", note);
}

cw_notes cw_console_notes(void) {
    return (cw_notes){.say = say_note};
}

void cw_console_error(const char *message) {
    cw_console_erase_progress();
    fprintf(stderr, "clockway: %s\n", message);
}
