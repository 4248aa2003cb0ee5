/* Opens a trace: undoes its packing, picks its format, and puts the file's name on each error. */
#include "trace/reader.h"

#include "trace/bytes/layers.h"
#include "trace/format.h"
#include "trace/text/syntax.h"

#include <stdlib.h>
#include <string.h>

/* How far to unpack past a bad record, in search of a failed checksum that explains it. */
enum { LOOK_AHEAD_BYTES = 32 << 20 };

struct cw_reader {
    cw_decoder decoder;
    const cw_decoding *decoding;
    bool ended;
    bool blamed; /* `fault` is in its final form */
    cw_status status;
    cw_error fault;
    char name[];
};

static bool is_binary_trace(const uint8_t *head, size_t size) {
    cw_likeness likeness = CW_UNLIKE;
    cw_format_recognise(head, size, &likeness);
    return likeness == CW_CERTAIN;
}

/* Leaves the format NULL for text, whose decoding tells its own formats apart. */
static cw_status pick_binary_format(cw_decoder *decoder, const cw_format **format,
                                    cw_error *error) {
    cw_likeness likeness = CW_UNLIKE;
    const cw_format *seen =
        cw_format_recognise(decoder->source->next, cw_source_available(decoder->source), &likeness);
    if (*format) {
        return (*format)->syntax && seen
                   ? cw_fail(error, CW_FAILED, "this looks like %s, not %s: use --format %s",
                             seen->name, (*format)->name, seen->name)
                   : CW_OK;
    }
    if (seen && seen->must_be_named) {
        return cw_fail(error, CW_FAILED, "this looks like %s: if it is, say so with --format %s",
                       seen->name, seen->name);
    }
    *format = seen;
    return CW_OK;
}

static cw_status start(cw_reader *reader, const char *path, const cw_format *format,
                       cw_error *error) {
    cw_decoder *decoder = &reader->decoder;
    CW_TRY(cw_source_open(path, &decoder->source, error));
    CW_TRY(cw_unpack(&decoder->source, is_binary_trace, &decoder->traits.compression, error));
    if (cw_source_available(decoder->source) == 0) {
        return cw_fail(error, CW_FAILED, "the trace is empty");
    }
    CW_TRY(pick_binary_format(decoder, &format, error));
    if (format) {
        cw_decoder_adopt(decoder, format);
    }
    reader->decoding = format ? format->decoding : &cw_text_decoding;
    return reader->decoding->open(decoder, error);
}

/* Damage to packed data often shows as a bad record before the checksum is reached. Then the
 * packing is the cause, and the record only its sign. */
static cw_status report(cw_reader *reader, cw_error *error) {
    cw_source *source = reader->decoder.source;
    if (!reader->blamed && source && source->inner && !source->failed) {
        cw_error cause;
        if (cw_source_drain(source, LOOK_AHEAD_BYTES, &cause) != CW_OK) {
            cw_error_locate(&reader->fault, "%s; before that", cause.message);
        }
    }
    reader->blamed = true;
    return cw_fail(error, reader->status, "%s: %s", reader->name, reader->fault.message);
}

cw_status cw_reader_open(const char *path, const cw_reader_options *options, cw_reader **reader,
                         cw_error *error) {
    *reader = NULL;
    const cw_format *format = NULL;
    if (options->format) {
        CW_TRY(cw_format_find(options->format, &format, error));
    }
    if (options->radix != 0 && options->radix != 10 && options->radix != 16) {
        return cw_fail(error, CW_BAD_CALL, "the radix must be 10 or 16, not %u", options->radix);
    }
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    const size_t name_bytes = strlen(name) + 1;
    cw_reader *opened = calloc(1, sizeof *opened + name_bytes);
    if (!opened) {
        return cw_out_of_memory(error);
    }
    opened->decoder.name = memcpy(opened->name, name, name_bytes);
    opened->decoder.options = *options;
    opened->status = start(opened, path, format, &opened->fault);
    if (opened->status != CW_OK) {
        const cw_status status = report(opened, error);
        cw_reader_close(opened);
        return status;
    }
    *reader = opened;
    return CW_OK;
}

void cw_reader_close(cw_reader *reader) {
    if (reader) {
        if (reader->decoder.state) {
            reader->decoding->close(&reader->decoder);
        }
        cw_source_close(reader->decoder.source);
        free(reader);
    }
}

const cw_trace_traits *cw_reader_traits(const cw_reader *reader) {
    return &reader->decoder.traits;
}

cw_status cw_reader_next(cw_reader *reader, cw_batch *batch, cw_error *error) {
    const cw_trace_traits *traits = &reader->decoder.traits;
    batch->count = 0;
    batch->has_sizes = traits->has_sizes;
    batch->has_pcs = traits->has_pcs;
    batch->has_instructions = traits->has_instructions;
    if (reader->status == CW_OK && !reader->ended) {
        reader->status = reader->decoding->next(&reader->decoder, batch, &reader->fault);
        reader->ended = batch->count == 0;
    }
    return reader->status == CW_OK || batch->count > 0 ? CW_OK : report(reader, error);
}

uint64_t cw_reader_trailing_instructions(const cw_reader *reader) {
    return reader->decoder.trailing_instructions;
}

double cw_reader_progress(const cw_reader *reader) {
    return cw_source_progress(reader->decoder.source);
}
