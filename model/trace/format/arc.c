/* The ARC paper's traces, all decimal: the first block, the count of blocks read, and two fields
 * that are ignored. When the format is named, a trace may leave those two out. */
#include "trace/text/syntax.h"

enum { USUAL_FIELDS = 4, MAX_BLOCKS = 1 << 20 };

static const char *parse_arc(const char *at, cw_parse *parse) {
    uint64_t first = 0;
    uint64_t count = 0;
    at = cw_read_field(at, 10, &first, "the first block is not a decimal number", parse);
    at = at ? cw_read_field(at, 10, &count, "the count is missing or not decimal", parse) : NULL;
    unsigned fields = 2;
    for (uint64_t ignored = 0; at && !cw_is_record_end(cw_skip_blanks(at)); fields++) {
        at = fields < USUAL_FIELDS
                 ? cw_read_field(at, 10, &ignored, "a field is not a decimal number", parse)
                 : cw_reject(parse, at, "there are more than four fields");
    }
    if (!at) {
        return NULL;
    }
    if (fields < (parse->guessed ? USUAL_FIELDS : parse->fields)) {
        return cw_reject(parse, at, "a field is missing");
    }
    if (count == 0) {
        return cw_reject(parse, at, "the count of blocks is 0");
    }
    if (count > MAX_BLOCKS) {
        return cw_reject_limit(parse, at,
                               "the count is over the limit of 2^20 (1048576) blocks a record");
    }
    if (!cw_check_blocks(at, first, count, parse)) {
        return NULL;
    }
    cw_emit(parse, CW_READ, first * parse->block_bytes);
    parse->run_block = first + 1;
    parse->run_length = count - 1;
    parse->fields = parse->fields ? parse->fields : fields;
    return at;
}

static const cw_syntax syntax = {.parse = parse_arc};

const cw_format cw_format_arc = {
    .name = "arc", .numbers_blocks = true, .decoding = &cw_text_decoding, .syntax = &syntax};
