/* Lays out a core cache's arrays in one block, and picks its loops. */
#include "sim/core_store.h"

#include "base/host.h"
#include "core/dispatch.h"

#include <stdlib.h>

/* Tags start on a line of the host's cache, so that eight ways are one line to fetch. */
enum { HOST_LINE_BYTES = 64, SLACK_WORDS = 2 * HOST_LINE_BYTES / sizeof(uint64_t) };

static uint64_t meta_words(const cw_config *config) {
    return CW_META_POLICY + (uint64_t)cw_policy_words(config);
}

uint64_t cw_core_store_bytes(const cw_config *config) {
    const uint64_t words = config->sets * (config->ways + meta_words(config)) + SLACK_WORDS;
    return sizeof(cw_core_store) + words * sizeof(uint64_t);
}

static cw_loops fastest_loops(const cw_config *config) {
#if CW_BUILD_AVX2
    if (cw_host_has_avx2()) {
        return cw_avx2_loops(config);
    }
#endif
    return cw_portable_loops(config);
}

cw_core_store *cw_core_store_create(const cw_config *config) {
    cw_core_store *store = calloc(1, cw_core_store_bytes(config));
    if (store) {
        store->config = *config;
        store->loops = fastest_loops(config);
        store->tags = store->words + -(uintptr_t)store->words % HOST_LINE_BYTES / sizeof(uint64_t);
        store->meta = store->tags + (size_t)config->sets * config->ways;
    }
    return store;
}

uint64_t cw_core_store_dirty_lines(const cw_core_store *store) {
    const uint64_t stride = meta_words(&store->config);
    uint64_t lines = 0;
    for (uint32_t set = 0; set < store->config.sets; set++) {
        lines += (uint64_t)__builtin_popcountll(store->meta[set * stride + CW_META_DIRTY]);
    }
    return lines;
}
