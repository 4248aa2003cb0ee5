/* Escapes all but printable ASCII. */
#include "trace/excerpt.h"

#include <stdio.h>

cw_excerpt cw_excerpt_of(const char *bytes, size_t length) {
    cw_excerpt excerpt = {"\""};
    size_t used = 1;
    for (size_t i = 0; i < length && i < CW_EXCERPT_BYTES; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        if (byte >= ' ' && byte <= '~') {
            excerpt.text[used++] = (char)byte;
        } else {
            used += (size_t)snprintf(excerpt.text + used, sizeof excerpt.text - used,
                                     byte == '\t' ? "\\t" : "\\x%02x", byte);
        }
    }
    snprintf(excerpt.text + used, sizeof excerpt.text - used, "\"%s",
             length > CW_EXCERPT_BYTES ? "..." : "");
    return excerpt;
}
