/* Reads any text format. Each line goes to the vector scan, then to the format's parser, then to
 * the tolerance, until one of them takes it. */
#include "base/host.h"
#include "trace/bytes/layers.h"
#include "trace/text/detect.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_TITLE_LINES = 100,
    MAX_SCAN_PAUSE = 256 /* lines left to the parser, where the vector scan keeps failing */
};

typedef struct {
    const cw_syntax *syntax;
    cw_lines lines;
    cw_parse parse;
    cw_line_shape shape;
    cw_line_scan *scan; /* or NULL */
    unsigned scan_pause, scan_wait;
    uint64_t first_line; /* below the preamble */
    uint64_t skipped[CW_LINE_KINDS];
    cw_line_copy title, misleading_header; /* their numbers are 0 where there is none */
} text_state;

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

static cw_status refuse_no_records(const cw_decoder *decoder, cw_error *error) {
    const text_state *text = decoder->state;
    if (text->title.number == 0) {
        return cw_fail(error, CW_FAILED,
                       "the trace is empty: it has no records, only blank lines or comments");
    }
    return decoder->format ? cw_refuse_line(decoder->format, &text->title,
                                            "it is text, and no record follows", error)
                           : cw_refuse_unknown_format(&text->title, error);
}

/* Moves to the first line that is, or may have been, a record. */
static cw_status skip_preamble(cw_decoder *decoder, cw_error *error) {
    text_state *text = decoder->state;
    cw_lines *lines = &text->lines;
    for (;;) {
        if (lines->at == lines->end) {
            CW_TRY(cw_lines_refill(lines, error));
        }
        if (lines->state == CW_LINES_NONE_LEFT || text->skipped[CW_LINE_TITLE] > MAX_TITLE_LINES) {
            return refuse_no_records(decoder, error);
        }
        const size_t length = lines->state == CW_LINES_OVERLONG ? 0 : cw_line_length(lines->at);
        if (lines->state == CW_LINES_OVERLONG || length > CW_MAX_LINE_BYTES) {
            const char first = lines->at[strspn(lines->at, " \t\"'\xef\xbb\xbf")];
            if (first == '\0') {
                return cw_fail(error, CW_FAILED, "unknown trace format: the content is binary");
            }
            return cw_is_digit(first) ? CW_OK : cw_line_too_long(lines->number, lines->at, error);
        }
        const cw_line_kind kind = cw_classify_leading_line(lines->at);
        if (kind == CW_LINE_RECORD) {
            return CW_OK;
        }
        if (kind == CW_LINE_TITLE) {
            const cw_line_copy copy = cw_copy_line(lines);
            text->title = text->title.number ? text->title : copy;
            text->misleading_header = copy;
            text->misleading_header.number *= cw_header_misplaces_address(lines->at);
        }
        text->skipped[kind]++;
        cw_lines_advance(lines, length);
    }
}

static cw_status open_text(cw_decoder *decoder, cw_error *error) {
    CW_TRY(cw_decode_text(&decoder->source, error));
    text_state *text = decoder->state = calloc(1, sizeof *text);
    if (!text) {
        return cw_out_of_memory(error);
    }
    text->lines = (cw_lines){.source = decoder->source, .number = 1};
    CW_TRY(skip_preamble(decoder, error));
    cw_lines_release(&text->lines);
    text->first_line = text->lines.number;
    cw_verdict verdict;
    CW_TRY(cw_detect(decoder, text->lines.number, &verdict, error));
    if (verdict.format == &cw_format_rw && text->misleading_header.number != 0) {
        return cw_refuse_line(verdict.format, &text->misleading_header,
                              "the operation and the address must be the first two columns", error);
    }
    cw_decoder_adopt(decoder, verdict.format);
    if (decoder->traits.has_instructions && !verdict.has_instructions) { /* lackey, data only */
        decoder->traits.has_instructions = decoder->traits.has_pcs = false;
    }
    text->syntax = verdict.format->syntax;
    text->shape = verdict.shape;
    text->parse = cw_parse_start(&decoder->options, verdict.guessed);
    const bool hex = text->parse.radix == 16 || verdict.format != &cw_format_rw;
    text->scan = hex && cw_host_has_avx2() ? text->syntax->scan_avx2 : NULL;
    const uint64_t titles = text->skipped[CW_LINE_TITLE];
    if (titles > 0) {
        cw_note(decoder->options.notes,
                "%s: skipped %" PRIu64 " line%s of title or header, from line %" PRIu64 ": %s",
                decoder->name, titles, plural(titles), text->title.number,
                cw_excerpt_of(text->title.start, text->title.length).text);
    }
    if (verdict.format == &cw_format_blocks && cw_names_addresses(&text->misleading_header)) {
        cw_note(decoder->options.notes,
                "%s: bare numbers are read as line numbers; if they are byte addresses, put R "
                "before each and pass --radix 10",
                decoder->name);
    }
    return CW_OK;
}

static void note_skipped_lines(const cw_decoder *decoder) {
    static const struct {
        cw_line_kind kind;
        const char *name;
    } kinds[] = {{CW_LINE_COMMENT, "comment"}, {CW_LINE_BLANK, "blank"}};
    text_state *text = decoder->state;
    for (size_t i = 0; i < CW_COUNT_OF(kinds); i++) {
        const uint64_t count = text->skipped[kinds[i].kind];
        if (count > 0) {
            cw_note(decoder->options.notes, "%s: skipped %" PRIu64 " %s line%s", decoder->name,
                    count, kinds[i].name, plural(count));
        }
        text->skipped[kinds[i].kind] = 0;
    }
}

static void note_end(const cw_decoder *decoder) {
    const text_state *text = decoder->state;
    note_skipped_lines(decoder);
    if (text->syntax->end_mark && !text->parse.saw_end_mark) {
        cw_note(decoder->options.notes, "%s: there is no %s at the end, so it may be cut short",
                decoder->name, text->syntax->end_mark);
    }
    if (text->parse.instructions > 0 && !decoder->traits.has_instructions) {
        cw_note(decoder->options.notes,
                "%s: the instructions start too late in the trace to be counted or to give "
                "program counters",
                decoder->name);
    }
}

static cw_status check_unended_line(const cw_decoder *decoder, cw_error *error) {
    const text_state *text = decoder->state;
    const cw_lines *lines = &text->lines;
    if (cw_classify_leading_line(lines->at) != CW_LINE_RECORD) {
        return CW_OK;
    }
    const char *cause = cw_shape_finds_cut(&text->shape, text->syntax, lines->at);
    if (cause) {
        const cw_line_copy copy = cw_copy_line(lines);
        return cw_refuse_line(decoder->format, &copy, cause, error);
    }
    return CW_OK;
}

static cw_status refill(cw_decoder *decoder, cw_error *error) {
    text_state *text = decoder->state;
    cw_lines *lines = &text->lines;
    CW_TRY(cw_lines_refill(lines, error));
    if (lines->state == CW_LINES_OVERLONG) {
        char *end = text->syntax->lines_unbounded
                        ? cw_fold_numbers(lines->at, (const char *)decoder->source->end)
                        : NULL;
        if (!end) {
            return cw_line_too_long(lines->number, lines->at, error);
        }
        lines->end = end;
        lines->folded = true;
    }
    return lines->state == CW_LINES_UNENDED ? check_unended_line(decoder, error) : CW_OK;
}

/* For a line that the parser has rejected. `*rest` stays NULL if the line is to be skipped. */
static cw_status retry_line(const cw_decoder *decoder, const char **rest, cw_error *error) {
    text_state *text = decoder->state;
    const cw_lines *lines = &text->lines;
    const cw_line_copy copy = cw_copy_line(lines);
    if (!text->syntax->lines_unbounded && cw_line_length(lines->at) > CW_MAX_LINE_BYTES) {
        return cw_line_too_long(lines->number, lines->at, error);
    }
    const cw_line_kind kind = cw_tolerate(text->syntax, lines->at, &text->parse, rest);
    if (kind != CW_LINE_BAD) {
        text->skipped[kind]++;
        return CW_OK;
    }
    cw_refuse_line(decoder->format, &copy, text->parse.cause, error);
    if (lines->state == CW_LINES_UNENDED && !text->parse.past_limit) {
        cw_error_append(error, "; the file ends there, so it may be cut short");
    } else if (lines->number == text->first_line && !text->parse.past_limit) {
        cw_error_append(error, " (if this is a title, put # before it%s)",
                        decoder->options.format ? "" : "; if the format is wrong, use --format");
    } else if (!decoder->options.format) {
        cw_error_append(error, " (the trace looks like %s; --format names another)",
                        decoder->format->name);
    }
    return CW_FAILED;
}

static cw_status read_record(const cw_decoder *decoder, text_state *text, cw_error *error) {
    cw_lines *lines = &text->lines;
    cw_parse *parse = &text->parse;
    const size_t count_before = parse->batch->count;
    const char *rest = text->syntax->parse(lines->at, parse);
    if (!rest) {
        CW_TRY(retry_line(decoder, &rest, error));
        rest = rest ? rest : lines->at;
    }
    if (parse->line_goes_on) {
        parse->line_goes_on = false;
        lines->at += rest - lines->at;
        return CW_OK;
    }
    const size_t length = (size_t)(rest - lines->at) + cw_line_length(rest);
    if (length > CW_MAX_LINE_BYTES && !text->syntax->lines_unbounded) {
        parse->batch->count = count_before;
        return cw_line_too_long(lines->number, lines->at, error);
    }
    cw_lines_advance(lines, length);
    return CW_OK;
}

static void emit_run(cw_parse *parse) {
    cw_batch *batch = parse->batch;
    const size_t room = CW_BATCH_CAPACITY - batch->count;
    const size_t count = parse->run_length < room ? (size_t)parse->run_length : room;
    const uint64_t step = parse->block_bytes;
    uint64_t address = parse->run_block * step;
    for (size_t i = batch->count, end = i + count; i < end; i++, address += step) {
        batch->address[i] = address;
    }
    memset(batch->kind + batch->count, CW_READ, count);
    batch->count += count;
    parse->run_block += count;
    parse->run_length -= count;
}

/* Returns whether it took any line. A scan that takes none is tried less and less often. */
static bool scan_lines(text_state *text, cw_batch *batch) {
    if (text->scan_wait > 0) {
        text->scan_wait--;
        return false;
    }
    cw_lines *lines = &text->lines;
    const size_t count_before = batch->count;
    lines->at += text->scan(lines->at, lines->end, batch) - lines->at;
    lines->number += batch->count - count_before;
    const bool took = batch->count > count_before;
    text->scan_wait = took ? 0 : text->scan_pause;
    text->scan_pause = took ? 0 : (2 * text->scan_pause + 1) % MAX_SCAN_PAUSE;
    return took;
}

static cw_status next_text(cw_decoder *decoder, cw_batch *batch, cw_error *error) {
    text_state *text = decoder->state;
    cw_lines *lines = &text->lines;
    text->parse.batch = batch;
    while (batch->count + CW_MAX_RECORD_ACCESSES <= CW_BATCH_CAPACITY) {
        if (text->parse.run_length > 0) {
            emit_run(&text->parse);
        } else if (lines->at == lines->end) {
            CW_TRY(refill(decoder, error));
            if (lines->state == CW_LINES_NONE_LEFT) {
                break;
            }
        } else if (!text->scan || !scan_lines(text, batch)) {
            CW_TRY(read_record(decoder, text, error));
        }
    }
    if (batch->count == 0) {
        note_end(decoder);
    }
    return CW_OK;
}

static void close_text(cw_decoder *decoder) {
    const text_state *text = decoder->state;
    if (text->syntax) { /* a run may stop before the end */
        note_skipped_lines(decoder);
    }
    free(decoder->state);
}

const cw_decoding cw_text_decoding = {open_text, next_text, close_text};
