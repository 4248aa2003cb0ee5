/* The output of Valgrind's lackey: `I  0400d7d4,8` is an instruction, and ` L`, ` S` and ` M`
 * lines are its loads, stores and modifications. The size is decimal. */
#include "trace/text/syntax.h"

static void emit(cw_parse *parse, cw_kind kind, uint64_t address, uint64_t size) {
    cw_batch *batch = parse->batch;
    const size_t index = cw_emit(parse, kind, address);
    batch->size[index] = (uint32_t)size;
    batch->pc[index] = parse->pc;
    batch->instructions[index] = kind == CW_FETCH;
}

static const char *parse_lackey(const char *at, cw_parse *parse) {
    at = cw_skip_blanks(at);
    const char letter = cw_lower(*at);
    if ((letter != 'i' && letter != 'l' && letter != 's' && letter != 'm') || !cw_is_blank(at[1])) {
        return cw_reject(parse, at, "the first field is not one of I, L, S and M");
    }
    uint64_t address = 0;
    uint64_t size = 0;
    const char *field = cw_skip_blanks(at + 2);
    at = cw_read_number(field, 16, &address, "the address is missing or not hex", parse);
    if (!at) {
        return NULL;
    }
    at = cw_skip_blanks(at);
    if (*at != ',') {
        return cw_reject(parse, field, "expected a hex address, a comma and a size");
    }
    at = cw_read_field(at + 1, 10, &size, "the size is missing or not decimal", parse);
    if (!at || !cw_check_size(at, address, size, parse)) {
        return NULL;
    }
    at = cw_skip_blanks(at);
    if (!cw_is_record_end(at)) {
        return cw_reject(parse, at, "there is more after the size");
    }
    if (letter == 'i') {
        parse->pc = address;
        parse->instructions++;
    }
    emit(parse, letter == 'i' ? CW_FETCH : letter == 's' ? CW_WRITE : CW_READ, address, size);
    if (letter == 'm') {
        emit(parse, CW_WRITE, address, size);
    }
    return at;
}

static const cw_syntax syntax = {.parse = parse_lackey, .remark = cw_is_valgrind_line};

const cw_format cw_format_lackey = {.name = "lackey",
                                    .has_sizes = true,
                                    .has_pcs = true,
                                    .has_instructions = true,
                                    .decoding = &cw_text_decoding,
                                    .syntax = &syntax};
