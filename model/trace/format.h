/* What a trace format gives the reader. A new format is one file in format/ and one line in
 * format/table.def. */
#ifndef CW_TRACE_FORMAT_H
#define CW_TRACE_FORMAT_H

#include "trace/bytes/source.h"
#include "trace/reader.h"

typedef struct cw_format cw_format;
typedef struct cw_syntax cw_syntax;

/* One open trace, as its format sees it. */
typedef struct {
    const char *name; /* of the file, for notes; the reader puts it in front of each error */
    cw_reader_options options;
    cw_source *source; /* with every compression undone */
    const cw_format *format;
    cw_trace_traits traits; /* start as the format's; `open` may change them and set `origin` */
    uint64_t trailing_instructions;
    void *state;
} cw_decoder;

typedef struct {
    /* Refuses a trace with no record. */
    cw_status (*open)(cw_decoder *decoder, cw_error *error);
    /* Adds to an empty batch whose flags are set; adding nothing is the end, after which it is
     * not called again. What it added before a failure is delivered before that failure. */
    cw_status (*next)(cw_decoder *decoder, cw_batch *batch, cw_error *error);
    /* Also called after a failed `open`, unless `state` is NULL. */
    void (*close)(cw_decoder *decoder);
} cw_decoding;

typedef enum {
    CW_UNLIKE,
    CW_LIKELY, /* unless the bytes also open as a compression does */
    CW_CERTAIN
} cw_likeness;

struct cw_format {
    const char *name;
    bool has_sizes, has_pcs, has_instructions, numbers_blocks;
    const cw_decoding *decoding;
    const cw_syntax *syntax; /* text formats only */
    /* Binary formats only. `head` is the first CW_HEAD_BYTES or more, or else the whole stream. */
    cw_likeness (*recognise)(const uint8_t *head, size_t size);
    bool must_be_named; /* recognised only to tell the user so */
};

#define CW_FORMAT(id) extern const cw_format cw_format_##id;
#include "trace/format/table.def"
#undef CW_FORMAT

enum {
#define CW_FORMAT(id) CW_FORMAT_INDEX_##id,
#include "trace/format/table.def"
#undef CW_FORMAT
    CW_FORMAT_COUNT
};

extern const cw_format *const cw_formats[CW_FORMAT_COUNT];

/* Fails with the closest name and the list. */
cw_status cw_format_find(const char *name, const cw_format **format, cw_error *error);

/* The binary format that the bytes are most like, or NULL. */
const cw_format *cw_format_recognise(const uint8_t *head, size_t size, cw_likeness *likeness);

/* Sets the decoder's format and the traits that follow from it. */
void cw_decoder_adopt(cw_decoder *decoder, const cw_format *format);

#endif
