/* Lists of evicted lines, the same number for each set, in which any line can be found. */
#ifndef CW_SIM_POLICY_GHOSTS_H
#define CW_SIM_POLICY_GHOSTS_H

#include "sim/policy/support/directory.h"
#include "sim/policy/support/list.h"

/* A ghost is an entry of the directory, and a node of the lists. */
typedef struct {
    cw_directory directory;
    cw_lists lists;
} cw_ghosts;

static inline void cw_ghosts_lay_out(cw_ghosts *ghosts, cw_block *block, uint64_t capacity,
                                     uint32_t lists) {
    cw_directory_lay_out(&ghosts->directory, block, capacity);
    cw_lists_lay_out(&ghosts->lists, block, capacity + 1, lists);
}

/* CW_NO_ENTRY if the line is in no list. */
static inline uint32_t cw_ghost_find(const cw_ghosts *ghosts, uint64_t line) {
    return cw_directory_find(&ghosts->directory, line);
}

/* As cw_directory_prefetch(). */
CW_INLINE uint32_t cw_ghost_prefetch(const cw_ghosts *ghosts, uint64_t line, uint64_t later) {
    const uint32_t likely = cw_directory_prefetch(&ghosts->directory, line, later);
    __builtin_prefetch(&ghosts->lists.links[likely]);
    return likely;
}

static inline uint32_t cw_ghost_add(cw_ghosts *ghosts, uint32_t list, uint64_t line) {
    const uint32_t ghost = cw_directory_add(&ghosts->directory, line);
    cw_list_push(&ghosts->lists, list, ghost);
    return ghost;
}

static inline void cw_ghost_remove(cw_ghosts *ghosts, uint32_t list, uint32_t ghost) {
    cw_list_remove(&ghosts->lists, list, ghost);
    cw_directory_remove(&ghosts->directory, ghost);
}

/* The list is not empty. */
static inline void cw_ghost_remove_oldest(cw_ghosts *ghosts, uint32_t list) {
    cw_ghost_remove(ghosts, list, cw_list_oldest(&ghosts->lists, list));
    if (ghosts->lists.length[list] > 0) {
        __builtin_prefetch(&ghosts->directory.entries[cw_list_oldest(&ghosts->lists, list)]);
    }
}

/* For checks of invariants. */
static inline bool cw_ghosts_are_sound(const cw_ghosts *ghosts, uint32_t list) {
    bool sound = cw_list_is_sound(&ghosts->lists, list);
    for (uint32_t ghost = cw_list_oldest(&ghosts->lists, list);
         sound && !cw_list_ends_at(&ghosts->lists, ghost);
         ghost = cw_list_newer(&ghosts->lists, ghost)) {
        sound = cw_ghost_find(ghosts, ghosts->directory.entries[ghost].line) == ghost;
    }
    return sound;
}

#endif
