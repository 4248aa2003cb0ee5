/* Ramulator's CPU trace, all decimal: the count of other instructions before this one, the
 * address that it reads, and perhaps the address of a write-back from the cache above. */
#include "trace/text/syntax.h"

enum { WRITEBACK_BYTES = 64 };

static void emit(cw_parse *parse, cw_kind kind, uint64_t address, uint32_t size,
                 uint64_t instructions) {
    const size_t index = cw_emit(parse, kind, address);
    parse->batch->size[index] = size;
    parse->batch->instructions[index] = instructions;
    parse->instructions += instructions;
}

static const char *parse_ramulator(const char *at, cw_parse *parse) {
    uint64_t gap = 0;
    uint64_t read = 0;
    uint64_t written = 0;
    at = cw_read_field(at, 10, &gap, "the count of instructions is not decimal", parse);
    at = at ? cw_read_field(at, 10, &read, "the address is missing or not decimal", parse) : NULL;
    if (!at) {
        return NULL;
    }
    const bool writes_back = !cw_is_record_end(cw_skip_blanks(at));
    if (writes_back) {
        at = cw_read_field(at, 10, &written, "the write-back's address is not decimal", parse);
        if (!at) {
            return NULL;
        }
    }
    at = cw_skip_blanks(at);
    if (!cw_is_record_end(at)) {
        return cw_reject(parse, at, "there are more than three fields");
    }
    if (gap >= INT64_MAX - parse->instructions) {
        return cw_reject_limit(parse, at, "the instructions add up past the limit of 63 bits");
    }
    emit(parse, CW_READ, read, 1, gap + 1);
    if (writes_back) { /* one line of the cache above, even if the address is inside it */
        emit(parse, CW_WRITEBACK, written, WRITEBACK_BYTES - (uint32_t)(written % WRITEBACK_BYTES),
             0);
    }
    return at;
}

static const cw_syntax syntax = {.parse = parse_ramulator, .fields_vary = true};

const cw_format cw_format_ramulator = {.name = "ramulator",
                                       .has_sizes = true,
                                       .has_instructions = true,
                                       .decoding = &cw_text_decoding,
                                       .syntax = &syntax};
