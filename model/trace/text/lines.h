/* Shows a source as runs of whole lines, in place. A line ends in LF, CRLF or CR. */
#ifndef CW_TRACE_TEXT_LINES_H
#define CW_TRACE_TEXT_LINES_H

#include "trace/text/syntax.h"

enum { CW_MAX_LINE_BYTES = 64 << 10 };

typedef enum {
    CW_LINES_WHOLE,
    CW_LINES_UNENDED,  /* the last line alone, with the line end that it lacked put on */
    CW_LINES_OVERLONG, /* none: the next line does not end within the limit */
    CW_LINES_NONE_LEFT
} cw_lines_state;

/* Start with only `source` set, and `number` at 1. */
typedef struct {
    cw_source *source;
    char *at, *end;  /* the run; its last byte ends a line */
    uint64_t number; /* of the line at `at` */
    cw_lines_state state;
    bool folded; /* the run's last line end is a fold, not one of the file's */
} cw_lines;

/* Hands the lines from `at` on back to the source, and leaves the run empty. */
void cw_lines_release(cw_lines *lines);

/* Gets the next run, once `at` has reached `end`. */
cw_status cw_lines_refill(cw_lines *lines, cw_error *error);

/* Breaks an overlong list of numbers at its last separator within [at, end), by putting a line
 * end there. Returns the place after that, or NULL if this is no such list. */
char *cw_fold_numbers(char *at, const char *end);

/* Fails with the limit, and the start of the line. */
cw_status cw_line_too_long(uint64_t number, const char *line, cw_error *error);

static inline size_t cw_line_length(const char *at) {
    size_t length = 0;
    while (!cw_is_line_end(at[length])) {
        length++;
    }
    return length;
}

/* Moves on to the next line, given the length of this one. */
static inline void cw_lines_advance(cw_lines *lines, size_t length) {
    char *end = lines->at + length;
    lines->at = end + 1 + (end[0] == '\r' && end + 1 < lines->end && end[1] == '\n');
    lines->number++;
}

#endif
