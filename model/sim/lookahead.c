/* Keeps 13 bytes for each reference, and 2 more while it finds the next uses, however many lines
 * the stream has. */
#include "sim/lookahead.h"

#include "base/host.h"
#include "base/line_map.h"
#include "sim/soft_policy.h"

#include <stdlib.h>

enum { CHUNK = CW_BATCH_CAPACITY, REFERENCES_PER_BUCKET = 2, PEAK_BYTES_PER_REFERENCE = 15 };

typedef struct {
    /* A reference lies within a line, so its size less 1 fits in place of its offset. */
    uint64_t line_and_size[CHUNK];
    uint32_t next_use[CHUNK];
    uint8_t kind[CHUNK];
} chunk;

struct cw_lookahead {
    cw_config config;
    chunk **chunks; /* all but the last are full */
    size_t chunk_count;
    uint32_t references, warm_up;
    uint64_t most_references;
};

cw_lookahead *cw_lookahead_create(const cw_config *config) {
    cw_lookahead *lookahead = calloc(1, sizeof *lookahead);
    if (lookahead) {
        const uint64_t fit = cw_host_memory() / 8 * 7 / PEAK_BYTES_PER_REFERENCE;
        lookahead->config = *config;
        lookahead->most_references = fit < CW_NEVER ? fit : CW_NEVER - 1;
    }
    return lookahead;
}

void cw_lookahead_destroy(cw_lookahead *lookahead) {
    if (lookahead) {
        for (size_t i = 0; i < lookahead->chunk_count; i++) {
            free(lookahead->chunks[i]);
        }
        free(lookahead->chunks);
        free(lookahead);
    }
}

static cw_status refuse_length(cw_error *error) {
    return cw_fail(error, CW_FAILED,
                   "opt keeps the whole trace, which is past the limit of this machine's memory or "
                   "of 2^32 references; use --limit");
}

static bool add_chunk(cw_lookahead *lookahead) {
    const size_t count = lookahead->chunk_count;
    if (count == 0 || cw_is_power_of_two(count)) {
        chunk **chunks = reallocarray(lookahead->chunks, 2 * count + 1, sizeof *chunks);
        if (!chunks) {
            return false;
        }
        lookahead->chunks = chunks;
    }
    lookahead->chunks[count] = malloc(sizeof(chunk));
    lookahead->chunk_count += lookahead->chunks[count] != NULL;
    return lookahead->chunk_count > count;
}

cw_status cw_lookahead_append(cw_lookahead *lookahead, const cw_span *references, bool counted,
                              cw_error *error) {
    if (lookahead->references + references->count > lookahead->most_references) {
        return refuse_length(error);
    }
    const uint64_t offset_mask = cw_low_bits(lookahead->config.line_bits);
    for (size_t i = 0; i < references->count; i++) {
        const size_t at = lookahead->references % CHUNK;
        if (at == 0 && !add_chunk(lookahead)) {
            return refuse_length(error);
        }
        const cw_access reference = cw_span_at(references, i);
        chunk *last = lookahead->chunks[lookahead->references++ / CHUNK];
        last->line_and_size[at] = (reference.address & ~offset_mask) | (reference.size - 1);
        last->kind[at] = (uint8_t)reference.kind;
    }
    lookahead->warm_up = counted ? lookahead->warm_up : lookahead->references;
    return CW_OK;
}

static uint64_t line_at(const cw_lookahead *lookahead, uint32_t position) {
    const chunk *part = lookahead->chunks[position / CHUNK];
    return part->line_and_size[position % CHUNK] >> lookahead->config.line_bits;
}

static uint32_t *next_use_at(const cw_lookahead *lookahead, uint32_t position) {
    return &lookahead->chunks[position / CHUNK]->next_use[position % CHUNK];
}

/* A hash table of each line's latest event. Such an event has no next use yet, so that field
 * chains it to the next in its bucket, and CW_NEVER ends the chain. */
typedef struct {
    uint32_t *buckets;
    uint64_t count;
} latest_events;

static uint32_t *bucket_of(latest_events table, uint64_t line) {
    return &table.buckets[(cw_line_hash(line) >> 32) * table.count >> 32];
}

/* A line that is next overwritten from above, or invalidated, need not be kept until then; a clean
 * makes no difference to it. */
static void link_event(const cw_lookahead *lookahead, latest_events table, uint32_t position) {
    const uint8_t kind = lookahead->chunks[position / CHUNK]->kind[position % CHUNK];
    uint32_t *own = next_use_at(lookahead, position);
    *own = CW_NEVER;
    if (kind == CW_CLEAN) {
        return;
    }
    const uint64_t line = line_at(lookahead, position);
    uint32_t *link = bucket_of(table, line);
    while (*link != CW_NEVER && line_at(lookahead, *link) != line) {
        link = next_use_at(lookahead, *link);
    }
    if (*link != CW_NEVER) {
        const bool is_use =
            kind <= CW_FETCH || (kind == CW_WRITEBACK && lookahead->config.writeback_touch);
        uint32_t *earlier = next_use_at(lookahead, *link);
        *own = *earlier;
        *earlier = is_use ? position : CW_NEVER;
    }
    *link = position;
}

/* The bucket of a far event, and the first in the chain of a nearer one. */
CW_INLINE void prefetch(const cw_lookahead *lookahead, latest_events table, uint32_t position) {
    enum { STEP = 8 };
    if (lookahead->references - position > 2 * STEP) {
        __builtin_prefetch(bucket_of(table, line_at(lookahead, position + 2 * STEP)));
        const uint32_t first = *bucket_of(table, line_at(lookahead, position + STEP));
        const uint32_t likely = first == CW_NEVER ? position : first;
        __builtin_prefetch(&lookahead->chunks[likely / CHUNK]->line_and_size[likely % CHUNK]);
        __builtin_prefetch(next_use_at(lookahead, likely));
    }
}

cw_status cw_lookahead_seal(cw_lookahead *lookahead, cw_error *error) {
    const uint64_t count = lookahead->references / REFERENCES_PER_BUCKET + 1;
    const latest_events table = {malloc(count * sizeof(uint32_t)), count};
    if (!table.buckets) {
        return refuse_length(error);
    }
    for (uint64_t bucket = 0; bucket < count; bucket++) {
        table.buckets[bucket] = CW_NEVER;
    }
    for (uint32_t position = 0; position < lookahead->references; position++) {
        prefetch(lookahead, table, position);
        link_event(lookahead, table, position);
    }
    for (uint64_t bucket = 0; bucket < count; bucket++) {
        for (uint32_t last = table.buckets[bucket]; last != CW_NEVER;) {
            uint32_t *next_use = next_use_at(lookahead, last);
            last = *next_use;
            *next_use = CW_NEVER;
        }
    }
    free(table.buckets);
    return CW_OK;
}

bool cw_lookahead_at(const cw_lookahead *lookahead, size_t position, cw_foreseen *foreseen) {
    if (position >= lookahead->references) {
        return false;
    }
    const chunk *part = lookahead->chunks[position / CHUNK];
    const size_t at = position % CHUNK;
    foreseen->counted = position >= lookahead->warm_up;
    const size_t left = (foreseen->counted ? lookahead->references : lookahead->warm_up) - position;
    const size_t count = left < CHUNK - at ? left : CHUNK - at;
    const uint64_t offset_mask = cw_low_bits(lookahead->config.line_bits);
    for (size_t i = 0; i < count; i++) {
        foreseen->sizes[i] = (uint32_t)(part->line_and_size[at + i] & offset_mask) + 1;
    }
    foreseen->references = (cw_span){.count = count,
                                     .address = part->line_and_size + at,
                                     .kind = part->kind + at,
                                     .size = foreseen->sizes};
    foreseen->next_use = part->next_use + at;
    return true;
}
