/* The libFuzzer target. CLOCKWAY_FUZZ_FORMAT names the parser to drive; without it the format is
 * told from the content. Besides the sanitizers' checks, the reader must keep its promises, and
 * the vector scan must agree with the portable path. */
#include "support/read_trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_ACCESSES = 100000, /* a few bytes of arc or of gzip can stand for billions */
    REPEATED_SIZE = 101,    /* inputs of this size are repeated, to span several reads */
    REPEATS = 3000
};

static void require(bool holds, const char *what, const trace_reading *reading) {
    if (!holds) {
        fprintf(stderr, "broken: %s\nmessage: %s\n", what, reading->error.message);
        abort();
    }
}

static void check(const void *data, size_t size) {
    static trace_reading fast;
    static trace_reading portable;
    trace_request request = {.format = getenv("CLOCKWAY_FUZZ_FORMAT"),
                             .radix = size % 8 ? 0 : 10,
                             .most = MOST_ACCESSES};
    read_trace(data, size, &request, &fast);
    require(fast.sound, "each access is within the batch's rules", &fast);
    require(fast.status == CW_OK || fast.status == CW_FAILED, "bad input is status 1", &fast);
    for (const char *at = fast.error.message; *at; at++) {
        require(*at >= ' ' && *at <= '~', "a message is printable", &fast);
    }
    if (fast.format && (strcmp(fast.format, "din") == 0 || strcmp(fast.format, "rw") == 0)) {
        request.portable = true;
        read_trace(data, size, &request, &portable);
        require(same_reading(&fast, &portable), "both paths read the same", &portable);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static uint8_t repeated[REPEATS][REPEATED_SIZE];
    if (size != REPEATED_SIZE) {
        check(data, size);
        return 0;
    }
    for (size_t i = 0; i < REPEATS; i++) {
        memcpy(repeated[i], data, size);
    }
    check(repeated, sizeof repeated);
    return 0;
}
