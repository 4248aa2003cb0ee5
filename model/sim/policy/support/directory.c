/* The parts of the directory that are off the hot path. */
#include "sim/policy/support/directory.h"

/* A chain costs a mispredicted branch, so a table is kept sparse while it is small enough to stay
 * in the host's caches: 8 buckets for each entry, falling to 2. */
static uint32_t bucket_bits_for(uint64_t entries) {
    enum { CACHED_BITS = 16 };
    const uint32_t bits = cw_clog2(entries > 2 ? entries : 2);
    _Static_assert(CW_NEIGHBOUR_BITS <= 1 + 3, "the least table must hold a group of neighbours");
    if (bits + 3 <= CACHED_BITS) {
        return bits + 3;
    }
    return bits < CACHED_BITS ? CACHED_BITS : bits + 1;
}

void cw_directory_lay_out(cw_directory *directory, cw_block *block, uint64_t capacity) {
    *directory = (cw_directory){.shift = 64 - bucket_bits_for(0)};
    directory->entries = cw_block_take(block, capacity + 1, sizeof *directory->entries);
    directory->buckets =
        cw_block_take(block, cw_bit(bucket_bits_for(capacity)), sizeof *directory->buckets);
}

/* Entries move up to about twice their bucket, so few move again if the last goes first. */
static void double_buckets(cw_directory *directory) {
    for (uint64_t bucket = cw_bit(64 - directory->shift--); bucket-- > 0;) {
        uint32_t entry = directory->buckets[bucket];
        directory->buckets[bucket] = CW_NO_ENTRY;
        while (entry != CW_NO_ENTRY) {
            const uint32_t next = directory->entries[entry].next;
            cw_directory_link(directory, entry, directory->entries[entry].line);
            entry = next;
        }
    }
}

uint32_t cw_directory_widen(cw_directory *directory) {
    if (bucket_bits_for(++directory->room) > 64 - directory->shift) {
        double_buckets(directory);
    }
    return directory->room;
}
