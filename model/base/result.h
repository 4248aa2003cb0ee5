/* One row of results, and the table of its fields that every output form walks. */
#ifndef CW_BASE_RESULT_H
#define CW_BASE_RESULT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A whole number that the run cannot give. NaN plays this part for rates. */
#define CW_NULL UINT64_MAX

enum { CW_POLICY_TEXT_BYTES = 128, CW_MAX_UPPER_LEVELS = 3 };

/* What one cache did. */
typedef struct {
    const char *name; /* of a level above; NULL for the cache under study */
    char policy[CW_POLICY_TEXT_BYTES];
    uint64_t size, ways, line, sets;
    uint64_t accesses, hits, misses;
    double miss_rate;
    uint64_t reads, read_misses, writes, write_misses, fetches, fetch_misses;
    uint64_t writebacks_in, writeback_in_misses;
    uint64_t evictions, writebacks, dirty_at_end;
    uint64_t instructions;
    double mpki;
    uint64_t policy_bits, psel;
} cw_level_result;

typedef struct {
    const char *trace, *format;
    cw_level_result cache;
    uint64_t bytes_from_memory, bytes_to_memory;
    uint64_t compulsory, capacity, conflict;
    uint64_t pool_hits, write_waits;
    uint64_t cycles, merged_misses;
    double mean_latency;
    size_t upper_count;
    cw_level_result *upper; /* top first; owned by the row */
    /* With --series, else NULL; owned by the row. Of the rows that share a stream, one has it. */
    struct cw_miss_series *series;
    struct cw_stream_series *stream;
    /* For reports: the options that bear on the counts but have no field, and the JSON that the row
     * was read from, or NULL. */
    const char *settings;
    struct json_t *saved;
} cw_result;

typedef struct {
    cw_result *rows;
    size_t count;
} cw_results;

void cw_results_free(cw_results *results);

typedef enum { CW_FIELD_TEXT, CW_FIELD_INLINE_TEXT, CW_FIELD_COUNT, CW_FIELD_RATE } cw_field_type;

typedef struct {
    const char *name;
    cw_field_type type;
    bool of_level; /* `offset` is into a cw_level_result, not a cw_result */
    size_t offset;
} cw_field;

/* In the order of the output; ends with a NULL name. New fields go last, for CSV's sake. */
extern const cw_field cw_fields[];

/* NULL if there is none. */
const cw_field *cw_field_named(const char *name);

typedef struct {
    bool is_null;
    const char *text;
    uint64_t count;
    double rate;
} cw_value;

/* `level` is the row's own cache or one of its upper levels. */
cw_value cw_field_value(const cw_field *field, const cw_result *row, const cw_level_result *level);
/* The reverse. Text is not copied, but for inline text, which is cut to fit. */
void cw_field_set(const cw_field *field, cw_result *row, cw_level_result *level, cw_value value);

#endif
