/* What a text format gives the text decoder: a strict parser of one line, built from the field
 * readers here. All leniency about how the file was saved is in tolerance.c.
 *
 * Every line ends in LF or CR, so a parser needs no other bound. A field reader returns the place
 * after what it read, or NULL once it has rejected the line. */
#ifndef CW_TRACE_TEXT_SYNTAX_H
#define CW_TRACE_TEXT_SYNTAX_H

#include "trace/format.h"

/* For what must be specialised for its constant arguments. */
#define CW_INLINE static inline __attribute__((always_inline))

enum { CW_MAX_RECORD_ACCESSES = 2 };

/* All that outlives a line. A parser changes nothing here until it has checked the whole record. */
typedef struct {
    cw_batch *batch; /* has room for CW_MAX_RECORD_ACCESSES more */
    unsigned radix;
    uint64_t block_bytes, last_block; /* the last block is the highest that has an address */
    bool guessed;                     /* the format was not named: keep to its usual shape */

    bool line_goes_on;              /* blocks: another record follows on the same line */
    bool saw_hex;                   /* rw: an address had 0x or a letter */
    bool saw_end_mark;              /* pin: no record has followed the last #eof */
    unsigned fields;                /* arc: how many the first record had */
    uint64_t pc;                    /* lackey: of the last instruction */
    uint64_t instructions;          /* so far */
    uint64_t run_block, run_length; /* arc: blocks that the decoder has yet to emit */

    const char *cause, *cause_at; /* of the last rejection */
    bool past_limit;              /* that line had the format's shape, but too large a number */
} cw_parse;

/* Takes whole lines of one access each from [at, end), as long as it is sure of them and the
 * batch has room, and returns where it stopped. It must agree with the parser. */
typedef const char *cw_line_scan(const char *at, const char *end, cw_batch *batch);

struct cw_syntax {
    /* Adds the line's record to the batch. Returns where the part to ignore begins, or NULL. */
    const char *(*parse)(const char *at, cw_parse *parse);
    cw_line_scan *scan_avx2; /* or NULL */
    bool tabular;            /* may be saved by a spreadsheet */
    bool lines_unbounded;
    bool fields_vary;               /* so a last line with fewer fields is not a cut one */
    bool (*remark)(const char *at); /* finds the format's own lines of no record; or NULL */
    const char *end_mark;           /* the comment that its writer puts last */
};

extern const cw_decoding cw_text_decoding;

/* One more than each hex digit's value, and 0 for other characters. */
extern const uint8_t cw_digit_ranks[256];

/* More than 15 for what is no hex digit. */
static inline unsigned cw_digit_value(char c) {
    return cw_digit_ranks[(unsigned char)c] - 1U;
}

static inline bool cw_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool cw_is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool cw_is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static inline bool cw_is_field_end(char c) {
    const uint64_t ends = 1ULL << ' ' | 1ULL << '\t' | 1ULL << '\n' | 1ULL << '\r';
    return (unsigned char)c <= ' ' && (ends >> c & 1);
}

static inline char cw_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline const char *cw_skip_blanks(const char *at) {
    at += *at == ' ';
    while ((unsigned char)*at <= ' ' && cw_is_blank(*at)) {
        at++;
    }
    return at;
}

static inline bool cw_is_comment(const char *at) {
    return at[0] == '#' || (at[0] == '/' && at[1] == '/');
}

static inline bool cw_is_record_end(const char *at) {
    return *at <= '/' && (cw_is_line_end(*at) || cw_is_comment(at));
}

static inline bool cw_has_hex_prefix(const char *at) {
    return ((at[0] ^ '0') | ((at[1] | ' ') ^ 'x')) == 0; /* one branch: leading zeros are random */
}

static inline const char *cw_reject(cw_parse *parse, const char *at, const char *cause) {
    parse->cause = cause;
    parse->cause_at = at;
    parse->past_limit = false;
    return NULL;
}

static inline const char *cw_reject_limit(cw_parse *parse, const char *at, const char *cause) {
    cw_reject(parse, at, cause);
    parse->past_limit = true;
    return NULL;
}

/* Whether the digits in [first, end) make a number of 64 bits or less. */
bool cw_digits_fit(const char *first, const char *end, unsigned radix);

/* Digits, with 0x allowed before hex ones. `cause` is the complaint if there are none. */
CW_INLINE const char *cw_read_number(const char *at, unsigned radix, uint64_t *value,
                                     const char *cause, cw_parse *parse) {
    const char *first = radix == 16 && cw_has_hex_prefix(at) ? at + 2 : at;
    const char *end = first;
    uint64_t sum = 0;
    for (uint64_t digit = cw_digit_value(*end); digit < radix; digit = cw_digit_value(*++end)) {
        sum = sum * radix + digit;
    }
    *value = sum;
    if (end == first) {
        return cw_reject(parse, at, cause);
    }
    if (end - first > 16 && !cw_digits_fit(first, end, radix)) {
        return cw_reject_limit(parse, at, "an address or a count is over the limit of 64 bits");
    }
    return end;
}

/* A number that is a whole field, after any blanks. */
CW_INLINE const char *cw_read_field(const char *at, unsigned radix, uint64_t *value,
                                    const char *cause, cw_parse *parse) {
    at = cw_skip_blanks(at);
    const char *end = cw_read_number(at, radix, value, cause, parse);
    return !end || cw_is_field_end(*end) ? end : cw_reject(parse, at, cause);
}

/* Returns `at` if an access may have this size at this address. */
static inline const char *cw_check_size(const char *at, uint64_t address, uint64_t size,
                                        cw_parse *parse) {
    if (size == 0) {
        return cw_reject(parse, at, "the size is 0");
    }
    if (size > CW_MAX_ACCESS_BYTES) {
        return cw_reject_limit(parse, at, "the size is over the limit of 1 MiB for one access");
    }
    if (size - 1 > UINT64_MAX - address) {
        return cw_reject_limit(parse, at, "the access runs past the last address of 64 bits");
    }
    return at;
}

/* Returns `at` if all of `count` blocks from `first` have an address. */
static inline const char *cw_check_blocks(const char *at, uint64_t first, uint64_t count,
                                          cw_parse *parse) {
    return first <= parse->last_block && count - 1 <= parse->last_block - first
               ? at
               : cw_reject_limit(parse, at,
                                 "the block's address, at this line size, is over 64 bits");
}

/* Returns the access's index, for the optional arrays. */
static inline size_t cw_emit(cw_parse *parse, cw_kind kind, uint64_t address) {
    cw_batch *batch = parse->batch;
    const size_t index = batch->count++;
    batch->address[index] = address;
    batch->kind[index] = (uint8_t)kind;
    return index;
}

/* Whether the line opens as Valgrind's own do: ==PID==, --PID-- or **PID**. */
bool cw_is_valgrind_line(const char *at);

/* The kind that one of rw's words names, in any case. */
bool cw_operation_kind(const char *word, size_t length, cw_kind *kind);

#endif
