/* Circular doubly linked lists of numbered nodes. A list is named by its head, a node that holds
 * nothing, so no operation needs a branch. */
#ifndef CW_SIM_POLICY_LIST_H
#define CW_SIM_POLICY_LIST_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t older, newer;
} cw_link;

/* Makes `count` empty lists, whose heads are the nodes from `first` on. */
static inline void cw_lists_init(cw_link links[], uint32_t first, uint32_t count) {
    for (uint32_t head = first; head < first + count; head++) {
        links[head] = (cw_link){head, head};
    }
}

/* The head itself if the list is empty. */
static inline uint32_t cw_list_oldest(const cw_link links[], uint32_t head) {
    return links[head].newer;
}

static inline uint32_t cw_list_newest(const cw_link links[], uint32_t head) {
    return links[head].older;
}

static inline void cw_list_remove(cw_link links[], uint32_t node) {
    const cw_link link = links[node];
    links[link.older].newer = link.newer;
    links[link.newer].older = link.older;
}

/* Adds a node as the newest. */
static inline void cw_list_push(cw_link links[], uint32_t head, uint32_t node) {
    const uint32_t newest = links[head].older;
    links[node] = (cw_link){newest, head};
    links[newest].newer = node;
    links[head].older = node;
}

/* Makes a node of any list the newest of this one. */
static inline void cw_list_move(cw_link links[], uint32_t head, uint32_t node) {
    cw_list_remove(links, node);
    cw_list_push(links, head, node);
}

/* Gives the place of `leaving` to a node that is in no list. */
static inline void cw_list_replace(cw_link links[], uint32_t leaving, uint32_t node) {
    const cw_link link = links[leaving];
    links[node] = link;
    links[link.older].newer = node;
    links[link.newer].older = node;
}

/* For checks of invariants: UINT32_MAX if the two directions disagree. */
static inline uint32_t cw_list_length(const cw_link links[], uint32_t head) {
    uint32_t length = 0;
    for (uint32_t node = head; links[links[node].newer].older == node; length++) {
        node = links[node].newer;
        if (node == head) {
            return length;
        }
    }
    return UINT32_MAX;
}

#endif
