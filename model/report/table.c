/* Results as a table for people: a block for each trace, with only the columns that have values. */
#include "base/quantity.h"
#include "report/report.h"
#include "report/row.h"

#include <math.h>
#include <string.h>

typedef enum { AS_TEXT, AS_SIZE, AS_COUNT, AS_PERCENT, AS_DECIMAL, AS_CHANGE_FROM_LRU } cell_style;

static const struct {
    const char *title, *field;
    cell_style style;
} columns[] = {
    {"size", "size", AS_SIZE},
    {"ways", "ways", AS_COUNT},
    {"line", "line", AS_SIZE},
    {"policy", "policy", AS_TEXT},
    {"accesses", "accesses", AS_COUNT},
    {"misses", "misses", AS_COUNT},
    {"miss rate", "miss_rate", AS_PERCENT},
    {"vs lru", "misses", AS_CHANGE_FROM_LRU},
    {"MPKI", "mpki", AS_DECIMAL},
    {"writebacks", "writebacks", AS_COUNT},
    {"compulsory", "compulsory", AS_COUNT},
    {"capacity", "capacity", AS_COUNT},
    {"conflict", "conflict", AS_COUNT},
    {"pool hits", "pool_hits", AS_COUNT},
    {"write waits", "write_waits", AS_COUNT},
    {"merged", "merged_misses", AS_COUNT},
    {"cycles", "cycles", AS_COUNT},
    {"latency", "mean_latency", AS_DECIMAL},
    {"bits", "policy_bits", AS_COUNT},
};
enum { COLUMNS = CW_COUNT_OF(columns), CELL_BYTES = CW_POLICY_TEXT_BYTES + 8 };

/* One line of the table: a cache under study, or a level above it. */
typedef struct {
    const cw_result *row;
    const cw_level_result *level;
    uint64_t lru_misses; /* of the same geometry, or CW_NULL */
} table_line;

/* The first pass has no stream, and only measures. A column whose width stays 0 is left out. */
typedef struct {
    FILE *out;
    int width[COLUMNS];
    const cw_field *field[COLUMNS];
} layout;

/* Leaves the cell empty where there is no value. */
static void format_cell(const table_line *line, const cw_field *field, cell_style style,
                        char cell[CELL_BYTES]) {
    const cw_value value = cw_field_value(field, line->row, line->level);
    const char *level_name = line->level->name;
    cell[0] = '\0';
    if (value.is_null || (level_name && !field->of_level)) {
        return;
    }
    switch (style) {
    case AS_TEXT:
        snprintf(cell, CELL_BYTES, "%s%s%s", level_name ? level_name : "", level_name ? ": " : "",
                 value.text);
        break;
    case AS_SIZE:
        snprintf(cell, CELL_BYTES, "%s", cw_format_size(value.count).text);
        break;
    case AS_COUNT:
        snprintf(cell, CELL_BYTES, "%s", cw_format_count(value.count).text);
        break;
    case AS_PERCENT:
        snprintf(cell, CELL_BYTES, "%.2f%%", 100 * value.rate);
        break;
    case AS_DECIMAL:
        snprintf(cell, CELL_BYTES, "%.2f", value.rate);
        break;
    case AS_CHANGE_FROM_LRU:
        if (line->lru_misses != CW_NULL && line->lru_misses != 0) {
            snprintf(cell, CELL_BYTES, "%+.1f%%",
                     100 * ((double)value.count / (double)line->lru_misses - 1));
        }
        break;
    }
}

static void put_cell(layout *table, size_t column, const char *cell) {
    const int width = table->width[column];
    if (!table->out && cell[0]) {
        const int needed = (int)fmax((double)strlen(cell), (double)strlen(columns[column].title));
        table->width[column] = needed > width ? needed : width;
    } else if (table->out && width > 0) {
        fprintf(table->out, "%s%*s", column ? "  " : "",
                columns[column].style == AS_TEXT ? -width : width, cell[0] ? cell : "-");
    }
}

static void end_line(const layout *table) {
    if (table->out) {
        fputc('\n', table->out);
    }
}

static void put_line(layout *table, table_line line) {
    for (size_t column = 0; column < COLUMNS; column++) {
        char cell[CELL_BYTES];
        format_cell(&line, table->field[column], columns[column].style, cell);
        put_cell(table, column, cell);
    }
    end_line(table);
}

static bool same_geometry(const cw_level_result *a, const cw_level_result *b) {
    return a->size == b->size && a->ways == b->ways && a->line == b->line;
}

static bool same_upper_levels(const cw_result *a, const cw_result *b) {
    bool same = a->upper_count == b->upper_count;
    for (size_t i = 0; same && i < a->upper_count; i++) {
        same = same_geometry(&a->upper[i], &b->upper[i]) &&
               a->upper[i].misses == b->upper[i].misses &&
               a->upper[i].writebacks == b->upper[i].writebacks;
    }
    return same;
}

/* The levels above stand over the first row that has them, and again only where they change. */
static void put_rows(layout *table, const cw_result *first, const cw_result *end) {
    for (const cw_result *row = first, *group_end = first; row < end;) {
        uint64_t lru_misses = CW_NULL;
        for (; group_end < end && same_geometry(&group_end->cache, &row->cache); group_end++) {
            const bool is_lru = strcmp(group_end->cache.policy, "lru") == 0;
            lru_misses = is_lru ? group_end->cache.misses : lru_misses;
        }
        if (row != first && group_end - row > 1) {
            end_line(table);
        }
        for (; row < group_end; row++) {
            const bool repeats = row != first && same_upper_levels(row, row - 1);
            for (size_t i = 0; !repeats && i < row->upper_count; i++) {
                put_line(table, (table_line){row, &row->upper[i], CW_NULL});
            }
            put_line(table, (table_line){row, &row->cache, lru_misses});
        }
    }
}

static void put_heading(FILE *out, const cw_result *row, bool names_settings) {
    cw_put_name(out, row->trace);
    fprintf(out, " (%s", row->format ? row->format : "format unknown");
    if (row->cache.instructions != CW_NULL) {
        fprintf(out, ", %s instructions", cw_format_count(row->cache.instructions).text);
    }
    fprintf(out, ")%s%s\n", names_settings && row->settings[0] ? " with " : "",
            names_settings ? row->settings : "");
}

static void put_trace(FILE *out, const cw_result *first, const cw_result *end,
                      bool names_settings) {
    layout table = {0};
    for (size_t column = 0; column < COLUMNS; column++) {
        table.field[column] = cw_field_named(columns[column].field);
    }
    put_rows(&table, first, end);
    table.out = out;
    put_heading(out, first, names_settings);
    for (size_t column = 0; column < COLUMNS; column++) {
        put_cell(&table, column, columns[column].title);
    }
    end_line(&table);
    put_rows(&table, first, end);
}

cw_status cw_write_table(FILE *out, const cw_report *report, cw_error *error) {
    (void)error;
    const cw_results *results = &report->results;
    const bool names_settings = cw_report_mixes_settings(report);
    for (size_t first = 0, end = 0; first < results->count; first = end) {
        while (end < results->count &&
               cw_same_trace_and_settings(&results->rows[end], &results->rows[first])) {
            end++;
        }
        fputs(first ? "\n" : "", out);
        put_trace(out, results->rows + first, results->rows + end, names_settings);
    }
    return CW_OK;
}
