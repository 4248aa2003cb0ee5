/* din, Dinero's traditional format: a label and a hex address, such as `2 400170`. The rest of
 * the line is ignored, since real files put data values or text there. */
#include "trace/text/scan.h"

static const char *parse_din(const char *at, cw_parse *parse) {
    static const cw_kind kinds[] = {CW_READ, CW_WRITE, CW_FETCH, CW_READ, CW_CLEAN, CW_INVALIDATE};
    at = cw_skip_blanks(at);
    const unsigned label = cw_digit_value(*at);
    if (label >= CW_COUNT_OF(kinds) || !cw_is_field_end(at[1])) {
        return cw_reject(parse, at, "the label is not one of 0 to 5");
    }
    uint64_t address = 0;
    at = cw_read_field(at + 1, 16, &address, "the address is missing or not hex", parse);
    if (at) {
        cw_emit(parse, kinds[label], address);
    }
    return at;
}

static const cw_syntax syntax = {.parse = parse_din, .scan_avx2 = cw_scan_din};

const cw_format cw_format_din = {.name = "din", .decoding = &cw_text_decoding, .syntax = &syntax};
