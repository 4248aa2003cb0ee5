/* The decoder's inner loops in plain C. */
#include "trace/cwt/expand.h"

static size_t expand_symbols(cw_cwt_tables *restrict tables, size_t count) {
    const uint32_t short_codes = cw_cwt_short_codes(tables->symbols);
    const uint8_t *codes = tables->streams[CW_CWT_CODES].at;
    const uint8_t *tails = tables->streams[CW_CWT_TAILS].at;
    uint32_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t is_long = codes[i] >= short_codes;
        const uint32_t symbol = codes[i] + ((255 * (codes[i] - short_codes) + *tails) & -is_long);
        tails += is_long;
        tables->symbol_of[i] = (uint16_t)symbol;
        highest = symbol > highest ? symbol : highest;
    }
    tables->streams[CW_CWT_CODES].at = codes + count;
    tables->streams[CW_CWT_TAILS].at = tails;
    return highest;
}

static void expand_extras(const cw_cwt_tables *restrict tables, size_t count,
                          cw_batch *restrict batch) {
    for (size_t i = 0; i < count; i++) {
        const cw_cwt_extra *extra = &tables->extras[tables->symbol_of[i]];
        batch->size[i] = extra->size;
        batch->pc[i] = extra->pc;
        batch->instructions[i] = extra->gap;
    }
}

const cw_cwt_loops cw_cwt_portable_loops = {expand_symbols, cw_cwt_expand_addresses, expand_extras};
