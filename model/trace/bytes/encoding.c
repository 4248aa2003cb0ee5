/* UTF-16 and UTF-32 to UTF-8. Records are ASCII, and other characters matter only as odd spaces
 * or in messages, so those past U+FFFF, and broken ones, all become U+FFFD. */
#include "trace/bytes/layers.h"

#include <inttypes.h>
#include <stdlib.h>

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, MAX_UTF8_BYTES = 3, UNITS_TO_JUDGE = 64 };

typedef struct {
    unsigned width; /* bytes in a unit */
    bool big_endian;
} encoding;

static uint32_t unit_at(const uint8_t *bytes, encoding form) {
    uint32_t unit = 0;
    for (unsigned i = 0; i < form.width; i++) {
        unit = unit << 8 | bytes[form.big_endian ? i : form.width - 1 - i];
    }
    return unit;
}

static uint8_t *put_utf8(uint8_t *out, uint32_t code) {
    if (code > 0xffff || (code >= 0xd800 && code <= 0xdfff)) {
        code = REPLACEMENT;
    }
    if (code < 0x80) {
        *out++ = (uint8_t)code;
        return out;
    }
    if (code < 0x800) {
        *out++ = (uint8_t)(0xc0 | code >> 6);
    } else {
        *out++ = (uint8_t)(0xe0 | code >> 12);
        *out++ = (uint8_t)(0x80 | (code >> 6 & 0x3f));
    }
    *out++ = (uint8_t)(0x80 | (code & 0x3f));
    return out;
}

static cw_status read_wide(cw_source *source, uint8_t *into, size_t room, size_t *got,
                           cw_error *error) {
    const encoding form = *(const encoding *)source->state;
    cw_source *wide = source->inner;
    CW_TRY(cw_source_fill(wide, form.width, error));
    if (wide->next != wide->end && cw_source_available(wide) < form.width) {
        return cw_fail(error, CW_FAILED,
                       "the UTF-%u text is cut short inside a character, at byte %" PRIu64,
                       8 * form.width, wide->produced);
    }
    uint8_t *out = into;
    while (cw_source_available(wide) >= form.width && out + MAX_UTF8_BYTES <= into + room) {
        out = put_utf8(out, unit_at(wide->next, form));
        wide->next += form.width;
    }
    *got = (size_t)(out - into);
    return CW_OK;
}

/* By its mark, or else because most of the first units are ASCII text. */
static bool is_encoded_as(const cw_source *source, encoding form) {
    size_t units = cw_source_available(source) / form.width;
    if (units > 0 && unit_at(source->next, form) == BYTE_ORDER_MARK) {
        return true;
    }
    units = units < UNITS_TO_JUDGE ? units : UNITS_TO_JUDGE;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t unit = unit_at(source->next + i * form.width, form);
        ascii += unit >= '\t' && unit <= '~';
    }
    return 4 * ascii > 3 * units;
}

cw_status cw_decode_text(cw_source **source, cw_error *error) {
    static const cw_source_kind kind = {read_wide, free};
    /* UTF-32 first: its little-endian mark starts with UTF-16's. */
    static const encoding forms[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    CW_TRY(cw_source_fill(*source, CW_HEAD_BYTES, error));
    for (size_t i = 0; i < CW_COUNT_OF(forms); i++) {
        if (is_encoded_as(*source, forms[i])) {
            encoding *form = malloc(sizeof *form);
            if (!form) {
                return cw_out_of_memory(error);
            }
            *form = forms[i];
            return cw_source_push(source, &kind, form, error);
        }
    }
    return CW_OK;
}
