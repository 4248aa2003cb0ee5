/* Keeps 13 bytes for each reference, and 4 more where its size can change a count. */
#include "sim/lookahead.h"

#include "base/host.h"
#include "base/line_map.h"
#include "sim/soft_policy.h"

#include <stdlib.h>
#include <string.h>

/* `address` owns the block that holds all four arrays. */
typedef struct {
    uint64_t *address;
    uint32_t *next_use, *size;
    uint8_t *kind;
    size_t count;
    bool counted;
} chunk;

struct cw_lookahead {
    cw_config config;
    chunk *chunks;
    size_t chunk_count, chunk_room;
    uint64_t references, bytes, byte_limit;
    uint32_t whole_lines[CW_BATCH_CAPACITY]; /* the sizes of a chunk that kept none */
};

cw_lookahead *cw_lookahead_create(const cw_config *config) {
    cw_lookahead *lookahead = calloc(1, sizeof *lookahead);
    if (lookahead) {
        lookahead->config = *config;
        lookahead->byte_limit = cw_host_memory() / 8 * 7;
        for (size_t i = 0; i < CW_BATCH_CAPACITY; i++) {
            lookahead->whole_lines[i] = 1U << config->line_bits;
        }
    }
    return lookahead;
}

void cw_lookahead_destroy(cw_lookahead *lookahead) {
    if (lookahead) {
        for (size_t i = 0; i < lookahead->chunk_count; i++) {
            free(lookahead->chunks[i].address);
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

static bool sizes_matter(const cw_config *config, const cw_span *span) {
    bool matter = config->write_through || config->no_write_allocate;
    for (size_t i = 0; i < span->count; i++) {
        const cw_access reference = cw_span_at(span, i);
        matter |= reference.kind == CW_WRITEBACK && reference.size < cw_bit(config->line_bits);
    }
    return matter;
}

static bool make_room(cw_lookahead *lookahead) {
    if (lookahead->chunk_count < lookahead->chunk_room) {
        return true;
    }
    const size_t room = 2 * lookahead->chunk_room + 16;
    chunk *chunks = reallocarray(lookahead->chunks, room, sizeof *chunks);
    if (chunks) {
        lookahead->chunks = chunks;
        lookahead->chunk_room = room;
    }
    return chunks != NULL;
}

cw_status cw_lookahead_append(cw_lookahead *lookahead, const cw_span *references, bool counted,
                              cw_error *error) {
    const size_t count = references->count;
    const size_t sizes = sizes_matter(&lookahead->config, references) ? count : 0;
    const size_t bytes =
        count * (sizeof(uint64_t) + sizeof(uint32_t) + 1) + sizes * sizeof(uint32_t);
    lookahead->references += count;
    lookahead->bytes += bytes;
    if (lookahead->references >= CW_NEVER || lookahead->bytes > lookahead->byte_limit ||
        !make_room(lookahead)) {
        return refuse_length(error);
    }
    chunk made = {.address = malloc(bytes + 1), .count = count, .counted = counted};
    if (!made.address) {
        return refuse_length(error);
    }
    made.next_use = (uint32_t *)(made.address + count);
    made.size = sizes ? made.next_use + count : NULL;
    made.kind = (uint8_t *)(made.next_use + count + sizes);
    memcpy(made.address, references->address, count * sizeof *made.address);
    memcpy(made.kind, references->kind, count);
    for (size_t i = 0; i < sizes; i++) {
        made.size[i] = cw_span_at(references, i).size;
    }
    lookahead->chunks[lookahead->chunk_count++] = made;
    return CW_OK;
}

/* Walks backwards. A line that is next overwritten from above, or invalidated, need not be kept
 * until then; a clean makes no difference to it. */
static bool link_chunk(const cw_config *config, const chunk *part, uint32_t first_position,
                       cw_line_map *next_use_of) {
    for (size_t i = part->count; i-- > 0;) {
        const uint64_t line = part->address[i] >> config->line_bits;
        const uint8_t kind = part->kind[i];
        const bool is_use = kind <= CW_FETCH || (kind == CW_WRITEBACK && config->writeback_touch);
        const uint64_t next_use = cw_line_map_get(next_use_of, line);
        part->next_use[i] = next_use == CW_ABSENT ? CW_NEVER : (uint32_t)next_use;
        if (kind != CW_CLEAN &&
            !cw_line_map_put(next_use_of, line, is_use ? first_position + i : CW_NEVER)) {
            return false;
        }
    }
    return true;
}

cw_status cw_lookahead_seal(cw_lookahead *lookahead, cw_error *error) {
    cw_line_map next_use_of;
    bool fits = cw_line_map_init(&next_use_of, CW_BATCH_CAPACITY);
    uint64_t position = lookahead->references;
    for (size_t i = lookahead->chunk_count; fits && i-- > 0;) {
        position -= lookahead->chunks[i].count;
        fits =
            link_chunk(&lookahead->config, &lookahead->chunks[i], (uint32_t)position, &next_use_of);
    }
    cw_line_map_free(&next_use_of);
    return fits ? CW_OK : refuse_length(error);
}

bool cw_lookahead_at(const cw_lookahead *lookahead, size_t index, cw_foreseen *foreseen) {
    if (index >= lookahead->chunk_count) {
        return false;
    }
    const chunk *part = &lookahead->chunks[index];
    *foreseen =
        (cw_foreseen){.references = {.count = part->count,
                                     .address = part->address,
                                     .kind = part->kind,
                                     .size = part->size ? part->size : lookahead->whole_lines},
                      .next_use = part->next_use,
                      .counted = part->counted};
    return true;
}
