/* What a trace format gives the writer. Each entry of format/table.def has one, in this folder. */
#ifndef CW_TRACE_WRITE_ENCODING_H
#define CW_TRACE_WRITE_ENCODING_H

#include "trace/write/output.h"
#include "trace/writer.h"

/* In place of a kind: the access does not read back at all. */
enum { CW_DROPPED = CW_KINDS };

/* One access. Where the trace lacks a field, the size is 1 and the others are 0. */
typedef struct {
    uint64_t address, pc, instructions;
    uint32_t size;
    uint8_t kind;
} cw_record;

/* One open file, as its format sees it. */
typedef struct {
    cw_writer_options options;      /* its strings last only until `begin` returns */
    void *state;                    /* `state_bytes` of zeros at first */
    uint64_t records;               /* put before the present one, and not dropped */
    uint64_t trailing_instructions; /* `end` clears this if the format carries them */
    uint64_t added_fetches;         /* that the reader will see, though the trace had none */
    bool needs_format;              /* the content will not tell the format */
    cw_output output;
} cw_encoder;

/* All the functions are optional, but for one of `put` and `put_span`. */
typedef struct {
    const char *other_extension; /* besides the format's name */
    uint8_t kind_for[CW_KINDS];  /* what each kind is written as, or CW_DROPPED */
    size_t state_bytes;
    cw_status (*begin)(cw_encoder *encoder, cw_error *error);
    /* Writes the record, then changes it into what the reader will make of it, so that the writer
     * can tell of each difference. It may leave alone the fields that the format never has. */
    void (*put)(cw_encoder *encoder, cw_record *record);
    /* For a format that loses nothing. */
    cw_status (*put_span)(cw_encoder *encoder, const cw_span *span, cw_error *error);
    cw_status (*end)(cw_encoder *encoder, cw_error *error);
    /* Frees what `begin` made, even if that failed or never ran. */
    void (*release)(cw_encoder *encoder);
} cw_encoding;

#define CW_FORMAT(id) extern const cw_encoding cw_encoding_##id;
#include "trace/format/table.def"
#undef CW_FORMAT

/* These two return the end of the digits. */
static inline char *cw_print_hex(char *at, uint64_t value, int least_digits) {
    const int needed = (67 - __builtin_clzll(value | 1)) / 4;
    const int digits = needed > least_digits ? needed : least_digits;
    for (int i = digits - 1; i >= 0; i--, value >>= 4) {
        at[i] = "0123456789abcdef"[value & 15];
    }
    return at + digits;
}

static inline char *cw_print_decimal(char *at, uint64_t value) {
    char reversed[20];
    int digits = 0;
    do {
        reversed[digits++] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    while (digits) {
        *at++ = reversed[--digits];
    }
    return at;
}

/* For the number that opens a file. A lone digit could be din's label, but `03` cannot. */
static inline char *cw_print_first_decimal(char *at, uint64_t value) {
    const uint64_t last_din_label = 5;
    *at = '0';
    return cw_print_decimal(at + (value <= last_din_label), value);
}

static inline void cw_end_line(cw_encoder *encoder, char *at) {
    *at = '\n';
    cw_output_advance(&encoder->output, at + 1);
}

#endif
