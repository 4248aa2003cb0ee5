/* The pool is a ring of entries, oldest first from the head, with a map from line to entry. */
#include "sim/pool.h"

#include "base/line_map.h"
#include "sim/tally.h"

#include <stdlib.h>

enum { HEAD = 0 };

/* A free entry is chained through `next`, and is not dirty. */
typedef struct {
    uint64_t line;
    uint32_t previous, next;
    bool dirty;
} entry;

typedef struct {
    uint64_t hits, reads_saved, dirty_arrivals, writes, waits;
} pool_counts;

struct cw_pool {
    uint32_t capacity;
    uint32_t used, first_free; /* entries above `used` have never been touched */
    bool preclean;
    pool_counts counts;
    cw_line_map entry_of;
    entry entries[];
};

/* The head, and one spare for the line that enters before the oldest leaves. */
static uint64_t own_bytes(uint32_t lines) {
    return sizeof(cw_pool) + ((uint64_t)lines + 2) * sizeof(entry);
}

uint64_t cw_pool_bytes(uint32_t lines) {
    return own_bytes(lines) + cw_line_map_bytes((uint64_t)lines + 1);
}

cw_pool *cw_pool_create(uint32_t lines, bool preclean) {
    cw_pool *pool = calloc(1, own_bytes(lines));
    if (!pool || !cw_line_map_init(&pool->entry_of, (size_t)lines + 1)) {
        free(pool);
        return NULL;
    }
    pool->capacity = lines;
    pool->preclean = preclean;
    return pool;
}

void cw_pool_destroy(cw_pool *pool) {
    if (pool) {
        cw_line_map_free(&pool->entry_of);
        free(pool);
    }
}

/* Returns whether the line was dirty. */
static bool take_out(cw_pool *pool, uint32_t index) {
    const entry taken = pool->entries[index];
    pool->entries[taken.previous].next = taken.next;
    pool->entries[taken.next].previous = taken.previous;
    pool->entries[index] = (entry){.next = pool->first_free};
    pool->first_free = index;
    cw_line_map_remove(&pool->entry_of, taken.line);
    return taken.dirty;
}

static void admit(cw_pool *pool, uint64_t line, bool dirty) {
    pool->counts.dirty_arrivals += dirty;
    pool->counts.writes += dirty && pool->preclean;
    const uint32_t index = pool->first_free != HEAD ? pool->first_free : ++pool->used;
    const uint32_t newest = pool->entries[HEAD].previous;
    pool->first_free = pool->entries[index].next;
    pool->entries[index] = (entry){line, newest, HEAD, dirty && !pool->preclean};
    pool->entries[newest].next = index;
    pool->entries[HEAD].previous = index;
    cw_line_map_put(&pool->entry_of, line, index);
    if (pool->entry_of.count > pool->capacity && take_out(pool, pool->entries[HEAD].next)) {
        pool->counts.writes++;
        pool->counts.waits++;
    }
}

void cw_pool_follow(cw_pool *pool, cw_level *level, const cw_access *reference, cw_outcome outcome,
                    uint32_t next_use) {
    const cw_config *config = &cw_level_spec(level)->config;
    const uint64_t line = reference->address >> config->line_bits;
    const uint64_t found = outcome.hit ? CW_ABSENT : cw_line_map_get(&pool->entry_of, line);
    if (found != CW_ABSENT && outcome.filled) {
        pool->counts.hits += cw_is_demand(reference->kind);
        pool->counts.reads_saved += cw_reads_below(config, reference, outcome);
        if (take_out(pool, (uint32_t)found)) {
            cw_level_adjust(level, line, CW_DIRTIES, next_use);
        }
    } else if (found != CW_ABSENT && reference->kind == CW_INVALIDATE) {
        take_out(pool, (uint32_t)found);
    } else if (found != CW_ABSENT && reference->kind == CW_CLEAN) {
        pool->counts.writes += pool->entries[found].dirty;
        pool->entries[found].dirty = false;
    }
    if (outcome.evicted) {
        admit(pool, outcome.victim_tag, outcome.was_dirty);
    }
}

void cw_pool_clear_counts(cw_pool *pool) {
    pool->counts = (pool_counts){0};
}

void cw_pool_report(const cw_pool *pool, cw_result *row) {
    const pool_counts *counts = &pool->counts;
    row->pool_hits = counts->hits;
    row->write_waits = counts->waits;
    row->bytes_from_memory -= counts->reads_saved * row->cache.line;
    row->cache.writebacks -= counts->dirty_arrivals;
    row->cache.writebacks += counts->writes;
    row->bytes_to_memory -= counts->dirty_arrivals * row->cache.line;
    row->bytes_to_memory += counts->writes * row->cache.line;
    for (uint32_t index = 1; index <= pool->used; index++) {
        row->cache.dirty_at_end += pool->entries[index].dirty;
    }
}
