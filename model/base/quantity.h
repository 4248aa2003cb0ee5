/* Numbers as people type and read them: 64K, 1MiB, 1_000_000. */
#ifndef CW_BASE_QUANTITY_H
#define CW_BASE_QUANTITY_H

#include "base/error.h"

/* A whole decimal number from `min` to `max`. K, M, G and T, in either case and with or without
 * B or iB, are powers of 1024. */
cw_status cw_parse_quantity(const char *text, uint64_t min, uint64_t max, uint64_t *value,
                            cw_error *error);

typedef struct {
    char text[32];
} cw_short_text;

/* "64K" where that is exact, else plain digits; cw_parse_quantity reads it back. */
cw_short_text cw_format_size(uint64_t bytes);
/* "1,234,567" */
cw_short_text cw_format_count(uint64_t count);

#endif
