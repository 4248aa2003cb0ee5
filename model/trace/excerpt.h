/* Quotes a piece of a file in a message: short, and with nothing that a terminal would obey. */
#ifndef CW_TRACE_EXCERPT_H
#define CW_TRACE_EXCERPT_H

#include <stddef.h>

enum { CW_EXCERPT_BYTES = 64 };

typedef struct {
    char text[4 * CW_EXCERPT_BYTES + sizeof "\"\"..."];
} cw_excerpt;

/* Reads at most CW_EXCERPT_BYTES of the `length` bytes. The result has its quotation marks. */
cw_excerpt cw_excerpt_of(const char *bytes, size_t length);

#endif
