/* All that is forgiven in how a text trace was saved or typed. Nothing here runs for a line that
 * its format's parser takes as it stands. */
#ifndef CW_TRACE_TEXT_TOLERANCE_H
#define CW_TRACE_TEXT_TOLERANCE_H

#include "trace/excerpt.h"
#include "trace/text/lines.h"

typedef enum {
    CW_LINE_RECORD,
    CW_LINE_BLANK,
    CW_LINE_COMMENT,
    CW_LINE_END_MARK,
    CW_LINE_TITLE,
    CW_LINE_BAD,
    CW_LINE_KINDS
} cw_line_kind;

/* The start of a line as the file has it, kept for a message. */
typedef struct {
    uint64_t number;
    size_t length;
    char start[CW_EXCERPT_BYTES];
} cw_line_copy;

cw_line_copy cw_copy_line(const cw_lines *lines);

/* Gives a second chance to a line that the parser rejected, after tidying it in place. For a
 * record, `*rest` is what the parser returned. */
cw_line_kind cw_tolerate(const cw_syntax *syntax, char *line, cw_parse *parse, const char **rest);

/* What a line above the data is, whatever the format. CW_LINE_RECORD takes in every line that
 * might be a damaged record, so that none is skipped as a title. */
cw_line_kind cw_classify_leading_line(const char *line);

/* Whether the line is a header row that puts the address where rw does not look for it. */
bool cw_header_misplaces_address(const char *line);

/* Signs that a trace is not what its format makes of it, for notes and hints. */
bool cw_names_addresses(const cw_line_copy *header);
bool cw_is_bare_address(const cw_line_copy *line);
bool cw_rw_ignores_an_address(const char *line);

/* What the first lines of a trace have in common. Start from all zero. */
typedef struct {
    size_t lines, fewest_fields, shortest, longest;
    bool zero_padded;
} cw_line_shape;

void cw_shape_add(cw_line_shape *shape, const char *line);

/* Why a last line with no line end must have been cut, or NULL if it may be whole. */
const char *cw_shape_finds_cut(const cw_line_shape *shape, const cw_syntax *syntax,
                               const char *line);

#endif
