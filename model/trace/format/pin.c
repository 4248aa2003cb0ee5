/* The output of Pin's pinatrace: the instruction's address, R or W, and the data's address, such
 * as `0x400810: R 0x602040`. More fields may follow, and `#eof` comes last. */
#include "trace/text/syntax.h"

#include <strings.h>

/* pinatrace prints with %p, for which glibc spells zero its own way. */
static const char *read_pointer(const char *at, uint64_t *value, const char *cause,
                                cw_parse *parse) {
    static const char zero[] = "(nil)";
    if (*at == '(' && strncasecmp(at, zero, sizeof zero - 1) == 0) {
        *value = 0;
        return at + sizeof zero - 1;
    }
    return cw_read_number(at, 16, value, cause, parse);
}

static const char *parse_pin(const char *at, cw_parse *parse) {
    static const char no_pc[] = "expected an instruction's hex address and a colon";
    static const char no_address[] = "the address is missing or not hex";
    uint64_t pc = 0;
    uint64_t address = 0;
    const char *field = cw_skip_blanks(at);
    at = read_pointer(field, &pc, no_pc, parse);
    if (!at || *at != ':') {
        return at ? cw_reject(parse, field, no_pc) : NULL;
    }
    at = cw_skip_blanks(at + 1);
    const char letter = cw_lower(*at);
    if ((letter != 'r' && letter != 'w') || !cw_is_field_end(at[1])) {
        return cw_reject(parse, at, "the operation is not R or W");
    }
    field = cw_skip_blanks(at + 1);
    at = read_pointer(field, &address, no_address, parse);
    if (!at || !(cw_is_field_end(*at) || *at == ';' || *at == ',')) {
        return at ? cw_reject(parse, field, no_address) : NULL;
    }
    parse->batch->pc[cw_emit(parse, letter == 'r' ? CW_READ : CW_WRITE, address)] = pc;
    parse->saw_end_mark = false;
    return at;
}

static const cw_syntax syntax = {.parse = parse_pin, .end_mark = "#eof"};

const cw_format cw_format_pin = {
    .name = "pin", .has_pcs = true, .decoding = &cw_text_decoding, .syntax = &syntax};
