/* Numbered entries that are found by line number: the lines of a wide cache, or those that a policy
 * remembers after they have left. One directory serves all the sets.
 *
 * The hash table is chained through the entries, both ways, so that a removal needs no search. It
 * doubles in place as it fills, so a generous capacity costs only address space until it is used.
 */
#ifndef CW_SIM_POLICY_DIRECTORY_H
#define CW_SIM_POLICY_DIRECTORY_H

#include "base/line_map.h"
#include "sim/policy/support/block.h"

/* Entries are numbered from 1, so that zeroed memory is an empty directory. Entry 0 takes the
 * writes that would otherwise need a branch. */
enum { CW_NO_ENTRY = 0 };
enum { CW_NEIGHBOUR_BITS = 4 };
#define CW_IN_BUCKET (UINT32_C(1) << 31)

typedef struct {
    uint64_t line;
    uint32_t next; /* in its bucket, or among the free */
    uint32_t back; /* the entry before it, or CW_IN_BUCKET | its bucket */
} cw_directory_entry;

typedef struct {
    cw_directory_entry *entries;
    uint32_t *buckets;
    uint32_t first_free;
    uint32_t room;  /* entries that have ever been in use */
    uint32_t shift; /* from a hash to its bucket */
} cw_directory;

/* The owner never holds more than `capacity` entries at once. */
void cw_directory_lay_out(cw_directory *directory, cw_block *block, uint64_t capacity);
/* Makes room for one more entry, and returns how many there is room for. */
uint32_t cw_directory_widen(cw_directory *directory);

/* Neighbouring lines get neighbouring buckets, so that a scan meets few of the host's cache misses,
 * and chains of one length after another. */
static inline uint32_t *cw_directory_bucket(const cw_directory *directory, uint64_t line) {
    const uint64_t group = cw_line_hash(line >> CW_NEIGHBOUR_BITS) >> directory->shift;
    return &directory->buckets[group ^ (line & cw_low_bits(CW_NEIGHBOUR_BITS))];
}

static inline uint32_t cw_directory_find(const cw_directory *directory, uint64_t line) {
    const cw_directory_entry *entries = directory->entries;
    uint32_t entry = *cw_directory_bucket(directory, line);
    while (entry != CW_NO_ENTRY && entries[entry].line != line) {
        entry = entries[entry].next;
    }
    return entry;
}

/* Fetches the bucket of `later`, and the first entry in that of `line`, whose number it returns.
 * It must be inlined: GCC takes a function that only prefetches for one without effects. */
CW_INLINE uint32_t cw_directory_prefetch(const cw_directory *directory, uint64_t line,
                                         uint64_t later) {
    const uint32_t first = *cw_directory_bucket(directory, line);
    __builtin_prefetch(cw_directory_bucket(directory, later));
    __builtin_prefetch(&directory->entries[first]);
    return first;
}

/* For an owner that numbers the entries itself, and calls cw_directory_widen() for each. */
static inline void cw_directory_link(const cw_directory *directory, uint32_t entry, uint64_t line) {
    cw_directory_entry *entries = directory->entries;
    uint32_t *bucket = cw_directory_bucket(directory, line);
    const uint32_t back = CW_IN_BUCKET | (uint32_t)(bucket - directory->buckets);
    const uint32_t next = *bucket;
    entries[entry] = (cw_directory_entry){line, next, back};
    entries[next].back = entry;
    *bucket = entry;
}

static inline void cw_directory_unlink(const cw_directory *directory, uint32_t entry) {
    cw_directory_entry *entries = directory->entries;
    const cw_directory_entry gone = entries[entry];
    uint32_t *link = (gone.back & CW_IN_BUCKET) ? &directory->buckets[gone.back & ~CW_IN_BUCKET]
                                                : &entries[gone.back].next;
    *link = gone.next;
    entries[gone.next].back = gone.back;
}

/* For an owner that leaves the numbering to the directory. The line has no entry yet. */
static inline uint32_t cw_directory_add(cw_directory *directory, uint64_t line) {
    uint32_t entry = directory->first_free;
    if (entry == CW_NO_ENTRY) {
        entry = cw_directory_widen(directory);
    } else {
        directory->first_free = directory->entries[entry].next;
    }
    cw_directory_link(directory, entry, line);
    return entry;
}

static inline void cw_directory_remove(cw_directory *directory, uint32_t entry) {
    cw_directory_unlink(directory, entry);
    directory->entries[entry].next = directory->first_free;
    directory->first_free = entry;
}

#endif
