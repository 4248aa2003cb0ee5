/* Finds where the whole lines in a source's window end. */
#include "trace/text/lines.h"

#include "trace/excerpt.h"

#include <inttypes.h>

void cw_lines_release(cw_lines *lines) {
    if (lines->at) {
        uint8_t *at = (uint8_t *)lines->at;
        lines->source->next = at < lines->source->end ? at : lines->source->end;
    }
    lines->at = lines->end = NULL;
}

/* The length of the whole lines among `size` bytes. */
static size_t whole_lines(const char *text, size_t size, bool ended) {
    if (size > 0 && text[size - 1] == '\r' && !ended) {
        size--; /* an LF may be on its way */
    }
    while (size > 0 && !cw_is_line_end(text[size - 1])) {
        size--;
    }
    return size;
}

cw_status cw_lines_refill(cw_lines *lines, cw_error *error) {
    cw_source *source = lines->source;
    lines->number -= lines->folded;
    lines->folded = false;
    cw_lines_release(lines);
    for (;;) {
        char *text = (char *)source->next;
        const size_t size = cw_source_available(source);
        size_t length = whole_lines(text, size, source->ended);
        if (length > 0) {
            lines->state = CW_LINES_WHOLE;
        } else if (size > CW_MAX_LINE_BYTES + 1) {
            lines->state = CW_LINES_OVERLONG;
        } else if (!source->ended) {
            CW_TRY(cw_source_fill(source, size + 1, error));
            continue;
        } else if (size == 0) {
            lines->state = CW_LINES_NONE_LEFT;
        } else {
            lines->state = CW_LINES_UNENDED;
            text[size] = '\n';
            length = size + 1;
        }
        lines->at = text;
        lines->end = text + length;
        return CW_OK;
    }
}

char *cw_fold_numbers(char *at, const char *end) {
    char *fold = NULL;
    for (; at + 1 < end; at++) {
        if (cw_is_blank(*at) || *at == ',' || *at == ';') {
            fold = cw_is_digit(at[1]) || at[1] == '"' || at[1] == '\'' ? at : fold;
        } else if (cw_is_comment(at) || *at == '*') {
            break; /* what follows must not become a line of its own */
        }
    }
    if (!fold) {
        return NULL;
    }
    *fold = '\n';
    return fold + 1;
}

cw_status cw_line_too_long(uint64_t number, const char *line, cw_error *error) {
    return cw_fail(error, CW_FAILED, "line %" PRIu64 ": longer than the limit of 64 KiB: %s",
                   number, cw_excerpt_of(line, CW_MAX_LINE_BYTES).text);
}
