/* Measures and places a policy's arrays. */
#include "sim/policy/support/block.h"

#include <assert.h>
#include <sys/mman.h>

enum { HOST_LINE = 64, MAX_HEAD_BYTES = 512, HUGE_PAGE = 2 << 20 };

/* Arrays are indexed in 32 bits. A longer one counts as more memory than any machine has. */
#define MAX_COUNT (UINT32_MAX - 1)

struct cw_block {
    char *memory; /* NULL while measuring */
    uint64_t used;
    _Alignas(max_align_t) char scratch_head[MAX_HEAD_BYTES];
};

uint64_t cw_block_bytes(cw_layout *lay_out, const cw_config *config) {
    cw_block block = {0};
    lay_out(&block, config);
    return block.used + HOST_LINE; /* calloc() may start anywhere in a line */
}

/* A wide set is visited at random, so that with small pages most visits would miss in the TLB. */
static void ask_for_huge_pages(char *memory, uint64_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t skipped = (0 - (uintptr_t)memory) % HUGE_PAGE;
    if (bytes >= skipped + HUGE_PAGE) {
        madvise(memory + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#endif
}

void *cw_block_create(cw_layout *lay_out, const cw_config *config) {
    const uint64_t bytes = cw_block_bytes(lay_out, config);
    cw_block block = {.memory = bytes < CW_TOO_MANY_BYTES ? calloc(1, bytes) : NULL};
    if (block.memory) {
        ask_for_huge_pages(block.memory, bytes);
        lay_out(&block, config);
    }
    return block.memory;
}

void *cw_block_head(cw_block *block, size_t size) {
    assert(size <= MAX_HEAD_BYTES);
    block->used = size;
    return block->memory ? block->memory : block->scratch_head;
}

void *cw_block_take(cw_block *block, uint64_t count, size_t size) {
    const uint64_t start = block->used + (0 - ((uintptr_t)block->memory + block->used)) % HOST_LINE;
    block->used = start + (count <= MAX_COUNT ? count * size : CW_TOO_MANY_BYTES);
    return block->memory ? block->memory + start : NULL;
}
