/* Numbered entries for lines that a policy remembers after they have left the cache: its ghosts.
 * One directory serves all the sets, since line numbers are unique across them.
 *
 * Entries are handed out from the front and reused, and the hash table doubles in place as they
 * are, so a generous capacity costs only address space until it is used. */
#ifndef CW_SIM_POLICY_DIRECTORY_H
#define CW_SIM_POLICY_DIRECTORY_H

#include "base/line_map.h"
#include "sim/policy/support/block.h"

/* Entries are numbered from 1, so that zeroed memory is an empty directory. */
enum { CW_NO_ENTRY = 0 };

typedef struct {
    uint64_t line;
    uint32_t next;  /* in its bucket, or among the free */
    uint32_t value; /* the policy's own */
} cw_directory_entry;

typedef struct {
    cw_directory_entry *entries;
    uint32_t *buckets;
    uint32_t first_free;
    uint32_t issued; /* the highest number so far */
    uint32_t bucket_bits;
} cw_directory;

/* The caller never holds more than `capacity` entries at once. */
void cw_directory_lay_out(cw_directory *directory, cw_block *block, uint64_t capacity);
/* A number that was never used. */
uint32_t cw_directory_issue(cw_directory *directory);

static inline uint32_t *cw_directory_bucket(const cw_directory *directory, uint64_t line) {
    return &directory->buckets[cw_line_hash(line) >> (64 - directory->bucket_bits)];
}

static inline uint32_t cw_directory_find(const cw_directory *directory, uint64_t line) {
    uint32_t entry = *cw_directory_bucket(directory, line);
    while (entry != CW_NO_ENTRY && directory->entries[entry].line != line) {
        entry = directory->entries[entry].next;
    }
    return entry;
}

/* The line has no entry yet. */
static inline uint32_t cw_directory_add(cw_directory *directory, uint64_t line, uint32_t value) {
    uint32_t entry = directory->first_free;
    if (entry == CW_NO_ENTRY) {
        entry = cw_directory_issue(directory);
    } else {
        directory->first_free = directory->entries[entry].next;
    }
    uint32_t *bucket = cw_directory_bucket(directory, line);
    directory->entries[entry] = (cw_directory_entry){line, *bucket, value};
    *bucket = entry;
    return entry;
}

static inline void cw_directory_remove(cw_directory *directory, uint32_t entry) {
    cw_directory_entry *entries = directory->entries;
    uint32_t *link = cw_directory_bucket(directory, entries[entry].line);
    while (*link != entry) {
        link = &entries[*link].next;
    }
    *link = entries[entry].next;
    entries[entry].next = directory->first_free;
    directory->first_free = entry;
}

#endif
