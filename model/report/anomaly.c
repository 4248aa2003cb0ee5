/* Sorts the rows so that each stands before the next larger cache. If misses rise anywhere along
 * such a chain, they rise between two neighbours. */
#include "report/anomaly.h"

#include "base/quantity.h"
#include "report/row.h"

#include <stdlib.h>
#include <string.h>

/* A row in a chain of caches: of its sets and ways, one is fixed and the other grows. */
typedef struct {
    const cw_result *row;
    uint64_t fixed, growing;
} link_in_chain;

static int compare_numbers(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

static int compare_chains(const link_in_chain *a, const link_in_chain *b) {
    int order = strcmp(a->row->trace, b->row->trace);
    order = order ? order : strcmp(a->row->settings, b->row->settings);
    order = order ? order : strcmp(a->row->cache.policy, b->row->cache.policy);
    order = order ? order : compare_numbers(a->row->cache.line, b->row->cache.line);
    return order ? order : compare_numbers(a->fixed, b->fixed);
}

static int compare_links(const void *first, const void *second) {
    const link_in_chain *a = first, *b = second;
    const int order = compare_chains(a, b);
    return order ? order : compare_numbers(a->growing, b->growing);
}

static bool is_anomaly(const link_in_chain *smaller, const link_in_chain *larger) {
    return compare_chains(smaller, larger) == 0 && larger->growing > smaller->growing &&
           larger->row->cache.misses > smaller->row->cache.misses;
}

static void note_anomaly(const cw_result *smaller, const cw_result *larger, cw_notes notes) {
    cw_note(notes, "Belady's anomaly: on %s%s%s, %s misses %s times in %s, but only %s in %s",
            larger->trace, larger->settings[0] ? " with " : "", larger->settings,
            larger->cache.policy, cw_format_count(larger->cache.misses).text,
            cw_name_cache(&larger->cache).text, cw_format_count(smaller->cache.misses).text,
            cw_name_cache(&smaller->cache).text);
}

cw_status cw_note_anomalies(const cw_results *results, size_t most, cw_notes notes,
                            cw_error *error) {
    link_in_chain *links = calloc(results->count + 1, sizeof *links);
    if (!links) {
        return cw_out_of_memory(error);
    }
    size_t found = 0;
    for (int sets_grow = 0; sets_grow <= 1; sets_grow++) {
        for (size_t i = 0; i < results->count; i++) {
            const cw_result *row = &results->rows[i];
            links[i] = sets_grow ? (link_in_chain){row, row->cache.ways, row->cache.sets}
                                 : (link_in_chain){row, row->cache.sets, row->cache.ways};
        }
        qsort(links, results->count, sizeof *links, compare_links);
        for (size_t i = 1; i < results->count; i++) {
            if (is_anomaly(&links[i - 1], &links[i]) && found++ < most) {
                note_anomaly(links[i - 1].row, links[i].row, notes);
            }
        }
    }
    if (found > most) {
        cw_note(notes, "Belady's anomaly: %zu more %s not listed", found - most,
                found - most == 1 ? "case is" : "cases are");
    }
    free(links);
    return CW_OK;
}
