/* What the encoder and the decoder of cwt agree on. docs/cwt.md gives the format byte by byte. */
#ifndef CW_TRACE_CWT_LAYOUT_H
#define CW_TRACE_CWT_LAYOUT_H

#include <endian.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define CW_CWT_MAGIC "\211CWT\r\n\032\n"

enum {
    CW_CWT_VERSION = 1,
    CW_CWT_MAGIC_BYTES = 8,
    CW_CWT_SIGNATURE_BYTES = 12, /* the magic and the version */
    CW_CWT_HEAD_BYTES = 8,       /* of a chunk: its tag and its length */
    CW_CWT_CHECK_BYTES = 4,
    CW_CWT_END_BYTES = 16,
    CW_CWT_MAX_ORIGIN_BYTES = 65535,
    CW_CWT_MAX_CHUNK_BYTES = 1 << 25,
    CW_CWT_MAX_ACCESSES = 1 << 20, /* in a block, like the next two */
    CW_CWT_MAX_SYMBOLS = 1 << 16,
    CW_CWT_MAX_SLOTS = 1 << 16,
    CW_CWT_MAX_VARINT_BYTES = 10
};

/* The tag of the first chunk: which optional fields the file has. */
enum { CW_CWT_SIZES = 1, CW_CWT_PCS = 2, CW_CWT_INSTRUCTIONS = 4, CW_CWT_ALL_FIELDS = 7 };

/* The streams of a block, in file order. Those from KINDS on are the columns of the symbols. */
enum {
    CW_CWT_CODES,
    CW_CWT_TAILS,
    CW_CWT_OFFSETS,
    CW_CWT_GAPS,
    CW_CWT_KINDS,
    CW_CWT_SLOTS,
    CW_CWT_STEPS,
    CW_CWT_SHIFTS,
    CW_CWT_SIZE_COLUMN,
    CW_CWT_PC_COLUMN,
    CW_CWT_GAP_COLUMN,
    CW_CWT_STREAMS
};

/* A block opens with its count of symbols, then the plain and the stored length of each stream. */
enum { CW_CWT_DIRECTORY_BYTES = 4 + 8 * CW_CWT_STREAMS };

/* The most bytes that a stream can hold. */
static inline size_t cw_cwt_stream_limit(size_t stream, size_t accesses, size_t symbols) {
    if (stream >= CW_CWT_KINDS) {
        return symbols * CW_CWT_MAX_VARINT_BYTES;
    }
    return stream >= CW_CWT_OFFSETS ? accesses * sizeof(uint64_t) : accesses;
}

/* How many symbols, from the first, have a code of one byte: all that leaves room for the rest. */
static inline uint32_t cw_cwt_short_codes(size_t symbols) {
    return symbols <= 256 ? 256 : (uint32_t)(CW_CWT_MAX_SYMBOLS - symbols) / 255;
}

/* An offset of `width` bytes is stored with this added, so that it is never negative. */
static inline uint64_t cw_cwt_bias(unsigned width) {
    return width ? UINT64_C(1) << (8 * width - 1) : 0;
}

static inline uint64_t cw_cwt_load(const uint8_t *bytes, size_t count) {
    uint64_t value = 0;
    memcpy(&value, bytes, count);
    return le64toh(value);
}

static inline void cw_cwt_store(uint8_t *bytes, uint64_t value, size_t count) {
    const uint64_t little = htole64(value);
    memcpy(bytes, &little, count);
}

#endif
