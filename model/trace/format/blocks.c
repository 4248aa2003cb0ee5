/* blocks: decimal numbers of lines or pages, each a read, as in the LIRS paper's traces and in
 * textbook exercises. A record is one number, and a line may hold any count of them. */
#include "trace/text/syntax.h"

static const char *parse_blocks(const char *at, cw_parse *parse) {
    static const char no_number[] = "expected a decimal block number";
    uint64_t block = 0;
    at = cw_read_field(at, 10, &block, no_number, parse);
    if (!at) {
        return NULL;
    }
    at = cw_skip_blanks(at);
    const bool goes_on = !cw_is_record_end(at);
    if (goes_on && !cw_is_digit(*at)) {
        return cw_reject(parse, at, no_number);
    }
    if (goes_on && parse->guessed) { /* the numbers may be columns, or 1,234 may be one number */
        return cw_reject(parse, at,
                         "several numbers share one of several lines, which only --format blocks "
                         "reads as a block each");
    }
    if (!cw_check_blocks(at, block, 1, parse)) {
        return NULL;
    }
    cw_emit(parse, CW_READ, block * parse->block_bytes);
    parse->line_goes_on = goes_on;
    return at;
}

static bool is_star_line(const char *at) {
    return at[0] == '*' && !cw_is_digit(at[1]);
}

static const cw_syntax syntax = {.parse = parse_blocks,
                                 .tabular = true,
                                 .lines_unbounded = true,
                                 .fields_vary = true,
                                 .remark = is_star_line};

const cw_format cw_format_blocks = {
    .name = "blocks", .numbers_blocks = true, .decoding = &cw_text_decoding, .syntax = &syntax};
