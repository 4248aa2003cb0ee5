/* Tidies lines, and tells titles from damaged records and whole last lines from cut ones. */
#include "trace/text/tolerance.h"

#include <string.h>
#include <strings.h>

enum { LINES_TO_KNOW_SHAPE = 8, ADDRESS_DIGITS = 5, RECORD_FIELDS = 4 };

cw_line_copy cw_copy_line(const cw_lines *lines) {
    cw_line_copy copy = {lines->number, 0, ""};
    while (copy.length <= sizeof copy.start && !cw_is_line_end(lines->at[copy.length])) {
        copy.length++;
    }
    memcpy(copy.start, lines->at, copy.length - (copy.length > sizeof copy.start));
    return copy;
}

/* The length of the character at `at` if it shows as a space or as nothing, else 0. */
static size_t odd_space(const char *at) {
    static const char *const spaces[] = {
        "\xef\xbb\xbf",         /* a byte-order mark: joined files have one each */
        "\xc2\xa0",             /* no-break space */
        "\xa0",                 /* the same in Windows-1252 */
        "\xe2\x80\x8b",         /* zero-width space */
        "\xe2\x80\xaf",         /* narrow no-break space */
        "\xe3\x80\x80",         /* ideographic space */
        "\f",           "\x1a", /* DOS's end of file */
    };
    if (*at >= ' ' && *at <= '~') {
        return 0;
    }
    for (size_t i = 0; i < CW_COUNT_OF(spaces); i++) {
        if (strncmp(at, spaces[i], strlen(spaces[i])) == 0) {
            return strlen(spaces[i]);
        }
    }
    return 0;
}

static void blank_odd_spaces(char *at) {
    for (; !cw_is_line_end(*at); at++) {
        const size_t length = odd_space(at);
        if (length > 0) {
            memset(at, ' ', length);
        }
    }
}

static bool is_cell_end(char c) {
    return c == ',' || c == ';';
}

static bool is_quote(char c) {
    return c == '"' || c == '\'';
}

/* Blanks the quotes around cells and the separators after them. An open quote stays, and so does
 * the separator after an empty cell, so that a later cell never takes the place of a lost one. */
static void blank_cell_marks(char *at) {
    char *last_text = at + cw_line_length(at);
    while (last_text > at && (is_cell_end(last_text[-1]) || cw_is_blank(last_text[-1]))) {
        *--last_text = ' ';
    }
    /* Between semicolons, a comma inside a number is a decimal comma, as in 1,00E+05. */
    const bool has_semicolons = memchr(at, ';', (size_t)(last_text - at)) != NULL;
    bool filled = false;
    for (char before = ' '; at < last_text; before = *at++) {
        const bool in_number =
            has_semicolons && *at == ',' && cw_is_digit(before) && cw_is_digit(at[1]);
        if (is_cell_end(*at) && !in_number) {
            *at = (char)(filled ? ' ' : *at);
            filled = false;
        } else if (is_quote(*at) && cw_is_blank(before)) {
            char *close = memchr(at + 1, *at, (size_t)(last_text - at - 1));
            if (!close) {
                return;
            }
            *at = *close = ' ';
            filled = cw_skip_blanks(at) < close;
            at = close;
        } else {
            filled = filled || !cw_is_blank(*at);
        }
    }
}

static bool is_empty_row(const char *at) {
    return cw_is_line_end(at[strspn(at, " \t,;")]);
}

/* Whether the field is what a spreadsheet or a script leaves where it has lost a value. */
static bool is_lost_value(const char *at) {
    static const char *const signs[] = {"nan",     "inf",   "n/a",   "null",   "#n/a",
                                        "#div/0!", "#ref!", "#num!", "#name?", "#value!"};
    for (size_t i = 0; i < CW_COUNT_OF(signs); i++) {
        const size_t length = strlen(signs[i]);
        if (strncasecmp(at, signs[i], length) == 0 &&
            (cw_is_field_end(at[length]) || is_cell_end(at[length]) || is_quote(at[length]))) {
            return true;
        }
    }
    return false;
}

static bool opens_comment(const char *at) {
    return cw_is_comment(at) && !is_lost_value(at);
}

cw_line_kind cw_tolerate(const cw_syntax *syntax, char *line, cw_parse *parse, const char **rest) {
    blank_odd_spaces(line);
    if (syntax->tabular) {
        blank_cell_marks(line);
    }
    const char *at = cw_skip_blanks(line);
    if (cw_is_line_end(*at) || (syntax->tabular && is_empty_row(at))) {
        return CW_LINE_BLANK;
    }
    if (syntax->end_mark && strncasecmp(at, syntax->end_mark, strlen(syntax->end_mark)) == 0) {
        parse->saw_end_mark = true;
        return CW_LINE_END_MARK;
    }
    if (opens_comment(at) || (syntax->remark && syntax->remark(at))) {
        return CW_LINE_COMMENT;
    }
    *rest = syntax->parse(line, parse);
    return *rest ? CW_LINE_RECORD : CW_LINE_BAD;
}

typedef struct {
    const char *at;
    size_t length;
} field;

/* The length of what parts two fields in any format, at `at`; or 0. */
static size_t gap_at(const char *at) {
    return cw_is_blank(*at) || is_cell_end(*at) || is_quote(*at) ? 1 : odd_space(at);
}

/* Moves on to the next field; false at the end of the line. Start with length 0. */
static bool next_field(field *piece) {
    const char *at = piece->at + piece->length;
    for (size_t gap = gap_at(at); gap > 0; gap = gap_at(at)) {
        at += gap;
    }
    *piece = (field){at, 0};
    while (!cw_is_line_end(at[piece->length]) && gap_at(at + piece->length) == 0) {
        piece->length++;
    }
    return piece->length > 0;
}

typedef enum { ABSENT, MARKS, WORD, OPERATION, SMALL_NUMBER, ADDRESS, MANGLED } field_kind;

static field_kind classify_field(field piece) {
    cw_kind kind = CW_READ;
    if (cw_operation_kind(piece.at, piece.length, &kind)) {
        return OPERATION;
    }
    if (cw_has_hex_prefix(piece.at)) {
        return ADDRESS;
    }
    const bool full_width = piece.length >= 3 && memcmp(piece.at, "\xef\xbc", 2) == 0;
    if (is_lost_value(piece.at) || (full_width && (piece.at[2] & 0xf0) == 0x90)) {
        return MANGLED; /* the latter starts with a full-width digit */
    }
    size_t digits = 0;
    size_t hex = 0;
    size_t letters = 0;
    size_t joints = 0; /* as in a date, a time or a file's name */
    for (size_t i = 0; i < piece.length; i++) {
        const char c = cw_lower(piece.at[i]);
        digits += cw_is_digit(c);
        hex += cw_digit_value(c) < 16 || (c == ':' && i > 0 && i + 1 == piece.length);
        letters += (c >= 'a' && c <= 'z') || (unsigned char)c > '~';
        joints += c == '-' || c == '/' || c == ':' || c == '.' || c == '_' || c == '=';
    }
    if (digits + letters == 0) {
        return MARKS;
    }
    if (hex == piece.length) {
        return piece.length >= ADDRESS_DIGITS ? ADDRESS : SMALL_NUMBER;
    }
    const bool wordy = letters >= 2 && !cw_is_digit(*piece.at) && letters + digits - hex >= 1 &&
                       (letters > digits || letters + digits - hex >= 2);
    return wordy || joints >= 2 || (joints == 1 && letters >= 2) ? WORD : MANGLED;
}

static bool has_control_bytes(const char *at) {
    for (; !cw_is_line_end(*at); at++) {
        if ((unsigned char)*at < ' ' && *at != '\t' && *at != '\x1b' && odd_space(at) == 0) {
            return true;
        }
    }
    return false;
}

/* A header row has names in its cells; a row of data has a value in its second one. */
static bool has_value_in_second_cell(const char *line) {
    const char *mark = line + strcspn(line, ",;\r\n");
    field cell = {mark, 0};
    if (!is_cell_end(*mark) || cw_is_blank(mark[1]) || !next_field(&cell)) {
        return false;
    }
    const field_kind kind = classify_field(cell);
    return !cw_is_blank(cell.at[cell.length]) &&
           (kind == OPERATION || kind == SMALL_NUMBER || kind == ADDRESS);
}

/* A title is made of words. A line with the bones of a record, two fields of which one is an
 * address or an operation, is not one. */
static bool is_title(const char *line) {
    field_kind kinds[2] = {ABSENT, ABSENT};
    size_t fields = 0;
    size_t words = 0;
    size_t marks = 0;
    size_t first_length = 0;
    for (field piece = {line, 0}; next_field(&piece) && !opens_comment(piece.at); fields++) {
        const field_kind kind = classify_field(piece);
        words += kind == WORD;
        marks += kind == MARKS;
        first_length = fields == 0 ? piece.length : first_length;
        if (fields < CW_COUNT_OF(kinds)) {
            kinds[fields] = kind;
        }
    }
    if (marks == fields || has_value_in_second_cell(line)) {
        return marks == fields;
    }
    const bool second_fits = kinds[1] == ADDRESS || kinds[1] == OPERATION ||
                             (kinds[1] == SMALL_NUMBER && (kinds[0] != WORD || first_length <= 2));
    if (kinds[0] == WORD || kinds[0] == MARKS) {
        return second_fits ? words >= 2 && fields > 2 + (kinds[1] == ADDRESS) : words >= 1;
    }
    return !second_fits && words >= 2 && (first_length > 1 || fields > RECORD_FIELDS);
}

cw_line_kind cw_classify_leading_line(const char *line) {
    field first = {line, 0};
    if (!next_field(&first)) {
        return CW_LINE_BLANK;
    }
    const char *at = cw_skip_blanks(line + odd_space(line));
    const bool other_comment = (*at == ';' || *at == '%' || *at == '*') && cw_is_blank(at[1]);
    if (other_comment || opens_comment(first.at) || cw_is_valgrind_line(first.at)) {
        return CW_LINE_COMMENT;
    }
    return !has_control_bytes(line) && is_title(line) ? CW_LINE_TITLE : CW_LINE_RECORD;
}

bool cw_header_misplaces_address(const char *line) {
    static const char name[] = "addr";
    size_t column = 0;
    for (const char *at = line; !cw_is_line_end(*at); at++) {
        column += is_cell_end(*at) || *at == '\t';
        if (strncasecmp(at, name, sizeof name - 1) == 0) {
            return column >= 2;
        }
    }
    return false;
}

bool cw_names_addresses(const cw_line_copy *header) {
    char text[sizeof header->start + 1] = "";
    memcpy(text, header->start, sizeof header->start);
    return strcasestr(text, "addr") != NULL;
}

bool cw_is_bare_address(const cw_line_copy *line) {
    if (line->length >= sizeof line->start) {
        return false;
    }
    char text[sizeof line->start + CW_SOURCE_MARGIN] = "";
    memcpy(text, line->start, line->length);
    text[line->length] = '\n';
    field piece = {text, 0};
    return next_field(&piece) && classify_field(piece) == ADDRESS &&
           strspn(piece.at, "0123456789") < piece.length && !next_field(&piece);
}

bool cw_rw_ignores_an_address(const char *line) {
    field pieces[RECORD_FIELDS] = {{0}};
    field_kind kinds[RECORD_FIELDS] = {ABSENT};
    field piece = {line, 0};
    for (size_t i = 0; i < RECORD_FIELDS && next_field(&piece); i++) {
        pieces[i] = piece;
        kinds[i] = classify_field(piece);
    }
    const bool follows_operation =
        kinds[1] == OPERATION && kinds[2] == ADDRESS && cw_has_hex_prefix(pieces[2].at);
    const bool second_record = (kinds[2] == OPERATION && kinds[3] == ADDRESS) ||
                               (kinds[2] == ADDRESS && kinds[3] == OPERATION);
    return follows_operation || second_record;
}

static size_t count_fields(const char *line, bool *zero_padded) {
    size_t fields = 0;
    for (field piece = {line, 0}; next_field(&piece); fields++) {
        const char *digits = cw_has_hex_prefix(piece.at) ? piece.at + 2 : piece.at;
        *zero_padded = *zero_padded || (digits[0] == '0' && cw_digit_value(digits[1]) < 16);
    }
    return fields;
}

void cw_shape_add(cw_line_shape *shape, const char *line) {
    const size_t fields = count_fields(line, &shape->zero_padded);
    const size_t length = cw_line_length(line);
    const bool first = shape->lines++ == 0;
    shape->fewest_fields = first || fields < shape->fewest_fields ? fields : shape->fewest_fields;
    shape->shortest = first || length < shape->shortest ? length : shape->shortest;
    shape->longest = length > shape->longest ? length : shape->longest;
}

const char *cw_shape_finds_cut(const cw_line_shape *shape, const cw_syntax *syntax,
                               const char *line) {
    if (shape->lines < LINES_TO_KNOW_SHAPE || syntax->fields_vary) {
        return NULL;
    }
    bool zero_padded = false;
    if (count_fields(line, &zero_padded) < shape->fewest_fields) {
        return "it is cut short, with no line end and fewer fields than the others";
    }
    const bool fixed_width = shape->zero_padded && shape->shortest == shape->longest;
    return fixed_width && cw_line_length(line) < shape->shortest
               ? "it is cut short, with no line end and narrower than all the others"
               : NULL;
}
