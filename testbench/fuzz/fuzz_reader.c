/* The libFuzzer target. CLOCKWAY_FUZZ_FORMAT names the parser to drive; without it the format is
 * told from the content. Besides the sanitizers' checks, the reader must keep its promises, and
 * the vector scan must agree with the portable path. */
#include "support/read_trace.h"
#include "trace/cwt/layout.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    MOST_ACCESSES = 100000, /* a few bytes of arc or of gzip can stand for billions */
    REPEATED_SIZE = 101,    /* inputs of this size are repeated, to span several reads */
    REPEATS = 3000,
    MOST_MENDED_BYTES = 1 << 16
};

static void require(bool holds, const char *what, const trace_reading *reading) {
    if (!holds) {
        fprintf(stderr, "broken: %s\nmessage: %s\n", what, reading->error.message);
        abort();
    }
}

static bool has_vector_path(const char *format) {
    return format &&
           (strcmp(format, "din") == 0 || strcmp(format, "rw") == 0 || strcmp(format, "cwt") == 0);
}

/* Puts a cwt file's checksums right, or no mutation would get past them. */
static void mend_checksums(uint8_t *file, size_t size) {
    uLong sum = crc32_z(0, file, CW_CWT_SIGNATURE_BYTES);
    size_t at = CW_CWT_SIGNATURE_BYTES;
    size_t length = CW_CWT_HEAD_BYTES;
    for (bool head = true; length + CW_CWT_CHECK_BYTES <= size - at; head = !head) {
        sum = crc32_z(sum, file + at, length);
        const uint32_t stored = htole32((uint32_t)sum);
        const size_t next_length = head ? cw_cwt_load(file + at + 4, 4) : CW_CWT_HEAD_BYTES;
        memcpy(file + at + length, &stored, sizeof stored);
        at += length + sizeof stored;
        length = next_length;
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
    if (has_vector_path(fast.format)) {
        request.portable = true;
        read_trace(data, size, &request, &portable);
        require(same_reading(&fast, &portable), "both paths read the same", &portable);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static uint8_t repeated[REPEATS][REPEATED_SIZE];
    static uint8_t mended[MOST_MENDED_BYTES];
    if (size == REPEATED_SIZE) {
        for (size_t i = 0; i < REPEATS; i++) {
            memcpy(repeated[i], data, size);
        }
        check(repeated, sizeof repeated);
    } else if (size >= CW_CWT_SIGNATURE_BYTES && size <= sizeof mended && size % 16 != 0 &&
               memcmp(data, CW_CWT_MAGIC, CW_CWT_MAGIC_BYTES) == 0) {
        mend_checksums(memcpy(mended, data, size), size);
        check(mended, size);
    } else {
        check(data, size);
    }
    return 0;
}
