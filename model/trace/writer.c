/* Picks the format, feeds it the accesses, and keeps count of what it loses. */
#include "trace/writer.h"

#include "trace/write/losses.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEFAULT_BLOCK_BYTES = 64 };

static const cw_encoding *const encodings[CW_FORMAT_COUNT] = {
#define CW_FORMAT(id) &cw_encoding_##id,
#include "trace/format/table.def"
#undef CW_FORMAT
};

struct cw_writer {
    const cw_format *format;
    const cw_encoding *encoding;
    uint64_t count;
    uint64_t unclaimed_instructions; /* of dropped accesses; the next one takes them */
    cw_losses losses;
    cw_encoder encoder;
};

static bool ends_in(const char *path, size_t length, const char *extension) {
    const size_t letters = extension ? strlen(extension) : 0;
    return letters > 0 && length > letters && path[length - letters - 1] == '.' &&
           strncasecmp(path + length - letters, extension, letters) == 0;
}

static const char *format_of_path(const char *path) {
    const size_t length = cw_output_stem_length(path);
    for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
        if (ends_in(path, length, cw_formats[i]->name) ||
            ends_in(path, length, encodings[i]->other_extension)) {
            return cw_formats[i]->name;
        }
    }
    return NULL;
}

cw_status cw_writer_choose(const char *path, const cw_writer_options *options, const char **name,
                           bool *is_binary, cw_error *error) {
    const char *wanted = options->format ? options->format : format_of_path(path);
    wanted = wanted ? wanted : options->fallback;
    if (!wanted) {
        cw_error_set(error, "the name '%s' does not tell the format: give --to, or end it in",
                     path);
        for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
            cw_error_append(error, "%s .%s", i ? "," : "", cw_formats[i]->name);
        }
        return CW_BAD_CALL;
    }
    const cw_format *format = NULL;
    CW_TRY(cw_format_find(wanted, &format, error));
    *name = format->name;
    *is_binary = !format->syntax;
    return CW_OK;
}

static cw_status start(cw_writer *writer, const char *path, cw_error *error) {
    cw_encoder *encoder = &writer->encoder;
    const char *name = NULL;
    bool is_binary = false;
    CW_TRY(cw_writer_choose(path, &encoder->options, &name, &is_binary, error));
    size_t index = 0;
    while (index + 1 < CW_FORMAT_COUNT && cw_formats[index]->name != name) {
        index++;
    }
    writer->format = cw_formats[index];
    writer->encoding = encodings[index];
    encoder->state = calloc(1, writer->encoding->state_bytes + 1);
    if (!encoder->state) {
        return cw_out_of_memory(error);
    }
    CW_TRY(cw_output_open(&encoder->output, path, encoder->options.effort, error));
    return writer->encoding->begin ? writer->encoding->begin(encoder, error) : CW_OK;
}

cw_status cw_writer_open(const char *path, const cw_writer_options *options, cw_writer **writer,
                         cw_error *error) {
    cw_writer *made = calloc(1, sizeof *made);
    *writer = NULL;
    if (!made) {
        return cw_out_of_memory(error);
    }
    made->encoder.options = *options;
    if (options->block_bytes == 0) {
        made->encoder.options.block_bytes = DEFAULT_BLOCK_BYTES;
    }
    const cw_status status = start(made, path, error);
    if (status != CW_OK) {
        cw_writer_discard(made);
        return status;
    }
    *writer = made;
    return CW_OK;
}

static void put_record(cw_writer *writer, cw_record given) {
    given.instructions += writer->unclaimed_instructions;
    cw_record read_back = given;
    read_back.kind = writer->encoding->kind_for[given.kind];
    if (read_back.kind == CW_DROPPED) {
        read_back.instructions = 0;
    } else {
        writer->encoding->put(&writer->encoder, &read_back);
    }
    const bool owes = read_back.kind == CW_DROPPED && given.instructions > read_back.instructions;
    writer->unclaimed_instructions = owes ? given.instructions - read_back.instructions : 0;
    writer->encoder.records += read_back.kind != CW_DROPPED;
    cw_losses_add(&writer->losses, writer->format, &given, &read_back);
}

cw_status cw_writer_put(cw_writer *writer, const cw_span *span, cw_error *error) {
    const cw_writer_options *options = &writer->encoder.options;
    if (span->count > 0 &&
        ((options->has_sizes && !span->size) || (options->has_pcs && !span->pc) ||
         (options->has_instructions && !span->instructions))) {
        return cw_fail(error, CW_BAD_CALL, "the accesses lack a field that the trace is to have");
    }
    writer->count += span->count;
    if (writer->encoding->put_span) {
        CW_TRY(writer->encoding->put_span(&writer->encoder, span, error));
        writer->encoder.records = writer->count;
        return cw_output_status(&writer->encoder.output, error);
    }
    for (size_t i = 0; i < span->count; i++) {
        put_record(writer, (cw_record){.address = span->address[i],
                                       .pc = options->has_pcs ? span->pc[i] : 0,
                                       .instructions =
                                           options->has_instructions ? span->instructions[i] : 0,
                                       .size = options->has_sizes ? span->size[i] : 1,
                                       .kind = span->kind[i]});
    }
    return cw_output_status(&writer->encoder.output, error);
}

static cw_status take(void *writer, const cw_span *span, cw_error *error) {
    return cw_writer_put(writer, span, error);
}

cw_sink cw_writer_sink(cw_writer *writer) {
    return (cw_sink){take, writer};
}

uint64_t cw_writer_count(const cw_writer *writer) {
    return writer->count;
}

static cw_status finish(cw_writer *writer, uint64_t trailing_instructions, cw_error *error) {
    cw_encoder *encoder = &writer->encoder;
    if (writer->count == 0) {
        return cw_fail(error, CW_FAILED, "no access is left to write");
    }
    if (encoder->records == 0) {
        return cw_fail(error, CW_FAILED, "%s can carry none of the trace's accesses",
                       writer->format->name);
    }
    if (encoder->options.has_instructions) {
        encoder->trailing_instructions = trailing_instructions + writer->unclaimed_instructions;
    }
    if (writer->encoding->end) {
        CW_TRY(writer->encoding->end(encoder, error));
    }
    CW_TRY(cw_output_commit(&encoder->output, error));
    cw_losses_tell(&writer->losses, writer->format, encoder);
    return CW_OK;
}

cw_status cw_writer_commit(cw_writer *writer, uint64_t trailing_instructions, cw_error *error) {
    const cw_status status = finish(writer, trailing_instructions, error);
    cw_writer_discard(writer);
    return status;
}

void cw_writer_discard(cw_writer *writer) {
    if (!writer) {
        return;
    }
    if (writer->encoding && writer->encoding->release && writer->encoder.state) {
        writer->encoding->release(&writer->encoder);
    }
    cw_output_close(&writer->encoder.output);
    free(writer->encoder.state);
    free(writer);
}
