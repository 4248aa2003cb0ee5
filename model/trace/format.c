/* The table of formats, and the ways to look one up. */
#include "trace/format.h"

#include "base/suggest.h"

const cw_format *const cw_formats[CW_FORMAT_COUNT] = {
#define CW_FORMAT(id) &cw_format_##id,
#include "trace/format/table.def"
#undef CW_FORMAT
};

cw_status cw_format_find(const char *name, const cw_format **format, cw_error *error) {
    const char *names[CW_FORMAT_COUNT];
    for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
        names[i] = cw_formats[i]->name;
    }
    size_t index = 0;
    CW_TRY(cw_choose("format", name, names, CW_FORMAT_COUNT, &index, error));
    *format = cw_formats[index];
    return CW_OK;
}

const cw_format *cw_format_recognise(const uint8_t *head, size_t size, cw_likeness *likeness) {
    const cw_format *best = NULL;
    *likeness = CW_UNLIKE;
    for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
        const cw_format *format = cw_formats[i];
        const cw_likeness found = format->recognise ? format->recognise(head, size) : CW_UNLIKE;
        if (found > *likeness) {
            *likeness = found;
            best = format;
        }
    }
    return best;
}

void cw_decoder_adopt(cw_decoder *decoder, const cw_format *format) {
    decoder->format = format;
    decoder->traits.format = format->name;
    decoder->traits.has_sizes = format->has_sizes;
    decoder->traits.has_pcs = format->has_pcs;
    decoder->traits.has_instructions = format->has_instructions;
    decoder->traits.numbers_blocks = format->numbers_blocks;
}
