/* xdin, Dinero's extended format: a letter, a hex address and a hex size, such as `r 130 10`.
 * The rest of the line is ignored. Capitals are taken only when the format is named, because
 * `R 130 10` is far more often rw with a time stamp. */
#include "trace/text/syntax.h"

#include <string.h>

static const char *parse_xdin(const char *at, cw_parse *parse) {
    static const char letters[] = {'r', 'w', 'i', 'm', 'c', 'v'};
    static const cw_kind kinds[] = {CW_READ, CW_WRITE, CW_FETCH, CW_READ, CW_CLEAN, CW_INVALIDATE};
    at = cw_skip_blanks(at);
    const char *letter = memchr(letters, parse->guessed ? *at : cw_lower(*at), sizeof letters);
    if (!letter || !cw_is_field_end(at[1])) {
        return cw_reject(parse, at, "the first field is not one of r, w, i, m, c and v");
    }
    uint64_t address = 0;
    uint64_t size = 0;
    at = cw_read_field(at + 1, 16, &address, "the address is missing or not hex", parse);
    at = at ? cw_read_field(at, 16, &size, "the size is missing or not hex", parse) : NULL;
    if (!at || !cw_check_size(at, address, size, parse)) {
        return NULL;
    }
    parse->batch->size[cw_emit(parse, kinds[letter - letters], address)] = (uint32_t)size;
    return at;
}

static const cw_syntax syntax = {.parse = parse_xdin};

const cw_format cw_format_xdin = {
    .name = "xdin", .has_sizes = true, .decoding = &cw_text_decoding, .syntax = &syntax};
