/* The widths that follow from clockway_config.h, and the cache's request and response. */
#ifndef CW_HLS_TYPES_H
#define CW_HLS_TYPES_H

#include "clockway_config.h"

#include <stdint.h>

/* A word is what one request moves. A beat is one transfer with memory, of one word or several. */
#if CW_HLS_BUS_BITS == 8
typedef uint8_t cw_hls_word;
#elif CW_HLS_BUS_BITS == 16
typedef uint16_t cw_hls_word;
#elif CW_HLS_BUS_BITS == 32
typedef uint32_t cw_hls_word;
#else
typedef uint64_t cw_hls_word;
#endif

#if CW_HLS_ADDR_BITS <= 32
typedef uint32_t cw_hls_address;
#else
typedef uint64_t cw_hls_address;
#endif

enum {
    CW_HLS_WORD_BYTES = sizeof(cw_hls_word),
    CW_HLS_BEAT_BYTES = CW_HLS_BUS_BITS / 8,
    CW_HLS_BEAT_WORDS = CW_HLS_BEAT_BYTES / CW_HLS_WORD_BYTES,
    CW_HLS_LINE_WORDS = CW_HLS_LINE_BYTES / CW_HLS_WORD_BYTES,
    CW_HLS_LINE_BEATS = CW_HLS_LINE_BYTES / CW_HLS_BEAT_BYTES
};

/* Bambu makes a wide port only of a wide integer, which C11 lacks. */
#if defined(__BAMBU__) && CW_HLS_BUS_BITS > 64
#define CW_HLS_BEAT_IS_INTEGER 1
typedef unsigned _ExtInt(CW_HLS_BUS_BITS) cw_hls_beat;
#elif defined(__BAMBU__)
#define CW_HLS_BEAT_IS_INTEGER 1
typedef cw_hls_word cw_hls_beat;
#else
#define CW_HLS_BEAT_IS_INTEGER 0
typedef struct __attribute__((may_alias)) {
    cw_hls_word word[CW_HLS_BEAT_WORDS];
} cw_hls_beat;
#endif

/* The first six have the codes and the effects of the reference RTL's. */
enum {
    CW_HLS_READ,
    CW_HLS_WRITE,
    CW_HLS_WRITEBACK,
    CW_HLS_CLEAN,
    CW_HLS_INVALIDATE,
    CW_HLS_FLUSH,
    CW_HLS_RESET,
    CW_HLS_OP_MASK = 7,
    /* Added to one of the first three: */
    CW_HLS_FOLLOWS = 8, /* a later word of the reference before, which the policy does not see */
    CW_HLS_WHOLE = 16   /* the reference writes all of its line, so a miss reads nothing */
};

/* The bits of a response's status. The way that hit or was filled lies above them. */
enum {
    CW_HLS_HIT = 1,
    CW_HLS_EVICTED = 2,
    CW_HLS_WROTE_BACK = 4, /* a dirty line went to memory: the victim, or the one cleaned */
    CW_HLS_WAY_SHIFT = 4
};

typedef struct {
    cw_hls_address address; /* in bytes from the start of memory */
    uint64_t pc;
    cw_hls_word data;
    uint8_t op, strobes;
} cw_hls_request;

typedef struct {
    cw_hls_address victim; /* the first byte of the line evicted, else 0 */
    cw_hls_word data;      /* the word that a read asked for */
    uint8_t status;
} cw_hls_response;

#endif
