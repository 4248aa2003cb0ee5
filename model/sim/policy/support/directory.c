/* The parts of the directory that are off the hot path. */
#include "sim/policy/support/directory.h"

#include <string.h>

/* Most searches are for a line that is not there, and end soonest at an empty bucket. */
static uint32_t bucket_bits_for(uint64_t entries) {
    return cw_clog2(entries) + 1;
}

void cw_directory_lay_out(cw_directory *directory, cw_block *block, uint64_t capacity) {
    *directory = (cw_directory){.bucket_bits = bucket_bits_for(0)};
    directory->entries = cw_block_take(block, capacity + 1, sizeof *directory->entries);
    directory->buckets =
        cw_block_take(block, cw_bit(bucket_bits_for(capacity)), sizeof *directory->buckets);
}

uint32_t cw_directory_issue(cw_directory *directory) {
    const uint32_t fresh = ++directory->issued;
    if (bucket_bits_for(fresh) > directory->bucket_bits) {
        memset(directory->buckets, 0, sizeof *directory->buckets << directory->bucket_bits);
        directory->bucket_bits = bucket_bits_for(fresh);
        /* None is free, or no number would have been asked for. */
        for (uint32_t entry = 1; entry < fresh; entry++) {
            uint32_t *bucket = cw_directory_bucket(directory, directory->entries[entry].line);
            directory->entries[entry].next = *bucket;
            *bucket = entry;
        }
    }
    return fresh;
}
