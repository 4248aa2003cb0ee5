/* The format that reads most lines of the sample wins, apart from the few rules of precedence
 * here. Two that read it equally well are never chosen between. */
#include "trace/text/detect.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAMPLE_BYTES = 128 << 10,
    SHAPE_LINES = 1000,
    HOPELESS_LINES = 64,      /* a trial may stop after so many bad ones */
    LIST_NUMBERS = 4,         /* on a lone line, too many for a din record */
    WIDE_DIGITS = 16,         /* that always fit 64 bits */
    DOUBTFUL_ADDRESSES = 20,  /* rw addresses without a sign of hex that earn a note... */
    DECIMAL_ADDRESSES = 2000, /* ...and a refusal */
};

typedef struct {
    size_t fitting; /* lines of the format's shape, those past a limit included */
    size_t bad, past_limit;
    size_t accesses;
    cw_line_copy first_bad;
    const char *cause;
    size_t reach; /* how far into the first bad line the parser got */
    cw_parse parse;
} trial;

typedef struct {
    const cw_reader_options *options;
    uint64_t number;
    size_t size;
    bool unended; /* the last line had no line end */
    bool one_line;
    trial trials[CW_FORMAT_COUNT];
    cw_batch batch;
    char text[SAMPLE_BYTES + CW_SOURCE_MARGIN], scratch[SAMPLE_BYTES + CW_SOURCE_MARGIN];
} sample;

cw_parse cw_parse_start(const cw_reader_options *options, bool guessed) {
    const uint64_t block_bytes = options->block_bytes ? options->block_bytes : 1;
    return (cw_parse){.radix = options->radix ? options->radix : 16,
                      .block_bytes = block_bytes,
                      .last_block = UINT64_MAX / block_bytes,
                      .guessed = guessed};
}

static const char *hint_for(const cw_line_copy *line) {
    return cw_is_bare_address(line) ? "; an address needs an operation, as in 'R 0x1000'" : "";
}

cw_status cw_refuse_line(const cw_format *format, const cw_line_copy *line, const char *cause,
                         cw_error *error) {
    return cw_fail(error, CW_FAILED, "line %" PRIu64 ": bad %s record %s: %s%s", line->number,
                   format->name, cw_excerpt_of(line->start, line->length).text, cause,
                   format == &cw_format_blocks ? hint_for(line) : "");
}

cw_status cw_refuse_unknown_format(const cw_line_copy *line, cw_error *error) {
    cw_error_set(error, "line %" PRIu64 ": unknown trace format: %s is no record of", line->number,
                 cw_excerpt_of(line->start, line->length).text);
    for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
        cw_error_append(error, "%s %s",
                        i == 0                    ? ""
                        : i + 1 < CW_FORMAT_COUNT ? ","
                                                  : " or",
                        cw_formats[i]->name);
    }
    cw_error_append(error, "%s", hint_for(line));
    return CW_FAILED;
}

static cw_lines lines_of(const sample *seen, char *text) {
    return (cw_lines){.at = text, .end = text + seen->size, .number = seen->number};
}

/* Copies whole lines, and always the same ones, however the bytes arrived. */
static cw_status take_sample(cw_source *source, sample *seen, cw_error *error) {
    CW_TRY(cw_source_fill(source, SAMPLE_BYTES + 1, error));
    const bool whole = cw_source_available(source) <= SAMPLE_BYTES;
    size_t size = whole ? cw_source_available(source) : SAMPLE_BYTES;
    memcpy(seen->text, source->next, size);
    seen->unended = whole && !cw_is_line_end(seen->text[size - 1]);
    if (seen->unended) {
        seen->text[size++] = '\n';
    }
    while (size > 0 && !cw_is_line_end(seen->text[size - 1])) {
        size--;
    }
    if (size == 0) {
        const char *end = cw_fold_numbers(seen->text, seen->text + SAMPLE_BYTES);
        if (!end) {
            return cw_line_too_long(seen->number, seen->text, error);
        }
        size = (size_t)(end - seen->text);
    }
    seen->size = size;
    cw_lines lines = lines_of(seen, seen->text);
    seen->one_line = true;
    cw_lines_advance(&lines, cw_line_length(lines.at));
    for (; lines.at < lines.end && seen->one_line;
         cw_lines_advance(&lines, cw_line_length(lines.at))) {
        const cw_line_kind kind = cw_classify_leading_line(lines.at);
        seen->one_line = kind == CW_LINE_BLANK || kind == CW_LINE_COMMENT;
    }
    return CW_OK;
}

/* A parser stops at a number that is too wide. Narrowing it shows whether the rest would fit. */
static bool fits_but_for_limit(const cw_syntax *syntax, char *line, cw_parse *parse) {
    while (parse->past_limit) {
        char *number = line + (parse->cause_at - line);
        number += cw_has_hex_prefix(number) ? 2 : 0;
        const size_t digits = strspn(number, "0123456789abcdefABCDEF");
        if (digits - strspn(number, "0") <= WIDE_DIGITS) {
            return true;
        }
        memset(number, '0', digits - 1);
        number[digits - 1] = '1';
        if (syntax->parse(line, parse)) {
            return true;
        }
    }
    return false;
}

static void count_bad_line(const cw_syntax *syntax, const cw_line_copy *copy, char *line,
                           trial *tried) {
    if (!tried->cause) {
        tried->first_bad = *copy;
        tried->cause = tried->parse.cause;
        tried->reach = (size_t)(tried->parse.cause_at - cw_skip_blanks(line));
    }
    const bool fits = fits_but_for_limit(syntax, line, &tried->parse);
    tried->parse.line_goes_on = false;
    tried->fitting += fits;
    tried->past_limit += fits;
    tried->bad += !fits;
}

static void try_line(const cw_syntax *syntax, cw_lines *lines, trial *tried) {
    cw_parse *parse = &tried->parse;
    const char *rest = NULL;
    do {
        parse->batch->count = 0;
        parse->line_goes_on = false;
        rest = syntax->parse(lines->at, parse);
        if (!rest) {
            const cw_line_copy copy = cw_copy_line(lines);
            if (cw_tolerate(syntax, lines->at, parse, &rest) == CW_LINE_BAD) {
                count_bad_line(syntax, &copy, lines->at, tried);
            }
        }
        if (rest) {
            tried->accesses++;
            lines->at += rest - lines->at;
        }
    } while (parse->line_goes_on);
    tried->fitting += rest != NULL;
    cw_lines_advance(lines, cw_line_length(lines->at));
}

static void run_trial(sample *seen, size_t index, bool guessed) {
    const cw_syntax *syntax = cw_formats[index]->syntax;
    trial *tried = &seen->trials[index];
    *tried = (trial){.parse = cw_parse_start(seen->options, guessed)};
    tried->parse.guessed = guessed && !(syntax->lines_unbounded && seen->one_line);
    tried->parse.batch = &seen->batch;
    cw_lines lines = lines_of(seen, memcpy(seen->scratch, seen->text, seen->size));
    while (lines.at < lines.end && tried->bad < HOPELESS_LINES + 4 * tried->fitting) {
        try_line(syntax, &lines, tried);
    }
}

/* A lone line of numbers is blocks, though din reads its start. `0 1234` stays in doubt. */
static bool is_list_of_blocks(const sample *seen) {
    const trial *blocks = &seen->trials[CW_FORMAT_INDEX_blocks];
    if (!seen->one_line) {
        return false;
    }
    if (blocks->fitting > 0) {
        return blocks->accesses != 2 || seen->trials[CW_FORMAT_INDEX_din].fitting == 0;
    }
    size_t numbers = 0; /* in a list with a slip in it */
    for (const char *at = seen->text; !cw_is_line_end(*at); at += strspn(at, " \t,;")) {
        const size_t digits = strspn(at, "0123456789");
        const size_t length = strcspn(at, " \t,;\r\n");
        numbers += digits > 0 && digits == length;
        at += length + (at[length] == '\0');
    }
    return blocks->accesses > 0 && numbers >= LIST_NUMBERS;
}

/* din ignores all after its second field, so it also reads a list wrapped over several lines. */
static bool is_wrapped_list(sample *seen) {
    const trial *blocks = &seen->trials[CW_FORMAT_INDEX_blocks];
    run_trial(seen, CW_FORMAT_INDEX_blocks, false);
    return blocks->bad == 0 && blocks->accesses > LIST_NUMBERS * blocks->fitting;
}

/* rw reads most lines of lackey and xdin too, the damaged ones above all, and so must yield. */
static bool outranks_rw(const sample *seen, size_t index) {
    const trial *rival = &seen->trials[index];
    if (rival->fitting == 0 || rival->fitting < rival->bad) {
        return false;
    }
    if (index == CW_FORMAT_INDEX_xdin) { /* its third field may be one that rw ignores */
        return rival->bad <= 1 + rival->fitting / 10 && seen->options->radix != 10;
    }
    return index == CW_FORMAT_INDEX_lackey || index == CW_FORMAT_INDEX_pin;
}

/* Above 0 if `a` reads the sample better than `b`. */
static int compare_trials(const trial *a, const trial *b) {
    if (a->fitting != b->fitting) {
        return a->fitting > b->fitting ? 1 : -1;
    }
    if (a->fitting == 0) {
        return (a->reach > b->reach) - (a->reach < b->reach);
    }
    return (a->past_limit == 0) - (b->past_limit == 0);
}

static cw_status refuse_tie(const sample *seen, const size_t tied[], size_t count,
                            cw_error *error) {
    const trial *first = &seen->trials[tied[0]];
    if (first->cause) {
        cw_refuse_line(cw_formats[tied[0]], &first->first_bad, first->cause, error);
        cw_error_append(error, "; besides, ");
    } else {
        cw_error_set(error, "%s", "");
    }
    cw_error_append(error, "the trace could be");
    for (size_t i = 0; i < count; i++) {
        cw_error_append(error, "%s %s", i == 0 ? "" : " or", cw_formats[tied[i]]->name);
    }
    cw_error_append(error, ": say which with --format");
    return CW_FAILED;
}

static cw_status choose(sample *seen, size_t *chosen, cw_error *error) {
    bool rw_yields = false;
    for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
        if (cw_formats[i]->syntax) {
            run_trial(seen, i, true);
        }
    }
    if (is_list_of_blocks(seen)) {
        *chosen = CW_FORMAT_INDEX_blocks;
        return CW_OK;
    }
    for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
        rw_yields = rw_yields || outranks_rw(seen, i);
    }
    size_t best[CW_FORMAT_COUNT] = {0};
    size_t count = 0;
    for (size_t i = 0; i < CW_FORMAT_COUNT; i++) {
        if (!cw_formats[i]->syntax || (i == CW_FORMAT_INDEX_rw && rw_yields)) {
            continue;
        }
        const int order = count ? compare_trials(&seen->trials[i], &seen->trials[best[0]]) : 1;
        if (order >= 0) {
            count = order > 0 ? 0 : count;
            best[count++] = i;
        }
    }
    const trial *winner = &seen->trials[best[0]];
    if (winner->fitting == 0 && winner->reach == 0) {
        return cw_refuse_unknown_format(&winner->first_bad, error);
    }
    if (count == 1 && best[0] == CW_FORMAT_INDEX_din && is_wrapped_list(seen)) {
        best[count++] = CW_FORMAT_INDEX_blocks;
    }
    *chosen = best[0];
    return count > 1 && winner->fitting > 0 ? refuse_tie(seen, best, count, error) : CW_OK;
}

static cw_status check_radix(const cw_decoder *decoder, const trial *rw, cw_error *error) {
    if (decoder->options.radix != 0 || rw->parse.saw_hex || rw->fitting < DOUBTFUL_ADDRESSES) {
        return CW_OK;
    }
    if (rw->fitting >= DECIMAL_ADDRESSES) {
        return cw_fail(error, CW_FAILED,
                       "the addresses could be decimal or hex, since none of the first %zu has 0x "
                       "or a letter: say which with --radix 10 or --radix 16",
                       rw->fitting);
    }
    cw_note(decoder->options.notes,
            "%s: no address has 0x or a letter; they are read as hex, unless you pass --radix 10",
            decoder->name);
    return CW_OK;
}

static cw_line_shape shape_of(sample *seen) {
    cw_line_shape shape = {0};
    cw_lines lines = lines_of(seen, seen->text);
    while (lines.at < lines.end && shape.lines < SHAPE_LINES) {
        const char *line = lines.at;
        cw_lines_advance(&lines, cw_line_length(line));
        if (!(seen->unended && lines.at == lines.end) &&
            cw_classify_leading_line(line) == CW_LINE_RECORD) {
            cw_shape_add(&shape, line);
        }
    }
    return shape;
}

static cw_status judge(const cw_decoder *decoder, sample *seen, cw_verdict *verdict,
                       cw_error *error) {
    CW_TRY(take_sample(decoder->source, seen, error));
    size_t index = 0;
    if (decoder->format) {
        while (index + 1 < CW_FORMAT_COUNT && cw_formats[index] != decoder->format) {
            index++;
        }
        run_trial(seen, index, false);
    } else {
        CW_TRY(choose(seen, &index, error));
    }
    const trial *chosen = &seen->trials[index];
    *verdict = (cw_verdict){cw_formats[index], chosen->parse.guessed,
                            chosen->parse.instructions > 0, shape_of(seen)};
    if (index == CW_FORMAT_INDEX_rw) {
        if (cw_rw_ignores_an_address(seen->text)) {
            cw_note(decoder->options.notes,
                    "%s: line %" PRIu64 " is read as rw, which ignores all after the second field, "
                    "but more of it looks like an address: %s",
                    decoder->name, seen->number,
                    cw_excerpt_of(seen->text, cw_line_length(seen->text)).text);
        }
        return check_radix(decoder, chosen, error);
    }
    if (decoder->options.radix != 0) {
        cw_note(decoder->options.notes, "%s: --radix is for rw only, and this trace is %s",
                decoder->name, verdict->format->name);
    }
    return CW_OK;
}

cw_status cw_detect(const cw_decoder *decoder, uint64_t number, cw_verdict *verdict,
                    cw_error *error) {
    sample *seen = calloc(1, sizeof *seen);
    if (!seen) {
        return cw_out_of_memory(error);
    }
    seen->options = &decoder->options;
    seen->number = number;
    const cw_status status = judge(decoder, seen, verdict, error);
    free(seen);
    return status;
}
