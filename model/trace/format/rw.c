/* rw: an operation and an address, in either order, such as `0041f7a0 R` or `LD 0x40`. Later
 * fields are ignored. The address is hex unless the radix is 10 and it has no 0x. */
#include "trace/text/scan.h"

static const char *read_operation(const char *at, cw_kind *kind) {
    if (cw_is_digit(*at)) {
        return NULL;
    }
    const char *end = at;
    while (!cw_is_field_end(*end)) {
        end++;
    }
    return cw_operation_kind(at, (size_t)(end - at), kind) ? end : NULL;
}

static const char *read_address(const char *at, uint64_t *address, const char *cause,
                                cw_parse *parse) {
    if (parse->radix == 10 && !cw_has_hex_prefix(at)) {
        return cw_read_field(at, 10, address, "the address is missing or not decimal", parse);
    }
    const char *end = cw_read_field(at, 16, address, cause, parse);
    for (; end && !parse->saw_hex && at < end; at++) {
        parse->saw_hex = !cw_is_digit(*at);
    }
    return end;
}

static const char *parse_rw(const char *at, cw_parse *parse) {
    cw_kind kind = CW_READ;
    uint64_t address = 0;
    at = cw_skip_blanks(at);
    const char *end = read_operation(at, &kind);
    if (end) {
        end =
            read_address(cw_skip_blanks(end), &address, "the address is missing or not hex", parse);
    } else {
        const char *first = at;
        end =
            read_address(at, &address, "the first field is no operation and no hex address", parse);
        if (!end && !parse->past_limit) {
            return NULL;
        }
        while (!cw_is_field_end(*at)) {
            at++;
        }
        const char *after = read_operation(cw_skip_blanks(at), &kind);
        if (!after) {
            return cw_reject(parse, first,
                             "the operation is missing, or not a known one such as r or w");
        }
        end = end ? after : NULL;
    }
    if (end) {
        cw_emit(parse, kind, address);
    }
    return end;
}

static const cw_syntax syntax = {.parse = parse_rw, .scan_avx2 = cw_scan_rw, .tabular = true};

const cw_format cw_format_rw = {.name = "rw", .decoding = &cw_text_decoding, .syntax = &syntax};
