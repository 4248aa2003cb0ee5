/* Numbered lists of numbered nodes, doubly linked, from the oldest to the newest. Each list is a
 * ring through a head node that holds nothing, so no operation needs a branch. */
#ifndef CW_SIM_POLICY_LIST_H
#define CW_SIM_POLICY_LIST_H

#include "sim/policy/support/block.h"

typedef struct {
    uint32_t older, newer;
} cw_link;

typedef struct {
    cw_link *links; /* the nodes, then the heads */
    uint32_t *length;
    uint32_t first_head;
} cw_lists;

/* All start empty. */
void cw_lists_lay_out(cw_lists *lists, cw_block *block, uint64_t nodes, uint32_t count);
/* For checks of invariants: the links agree with each other and with the length. */
bool cw_list_is_sound(const cw_lists *lists, uint32_t list);

/* Whether a step has led past the last node. */
static inline bool cw_list_ends_at(const cw_lists *lists, uint32_t node) {
    return node >= lists->first_head;
}

static inline uint32_t cw_list_newer(const cw_lists *lists, uint32_t node) {
    return lists->links[node].newer;
}

static inline uint32_t cw_list_oldest(const cw_lists *lists, uint32_t list) {
    return lists->links[lists->first_head + list].newer;
}

static inline uint32_t cw_list_newest(const cw_lists *lists, uint32_t list) {
    return lists->links[lists->first_head + list].older;
}

static inline void cw_unlink(cw_link links[], uint32_t node) {
    const cw_link link = links[node];
    links[link.older].newer = link.newer;
    links[link.newer].older = link.older;
}

static inline void cw_link_before(cw_link links[], uint32_t head, uint32_t node) {
    const uint32_t newest = links[head].older;
    links[node] = (cw_link){newest, head};
    links[newest].newer = node;
    links[head].older = node;
}

/* Adds a node as the newest. */
static inline void cw_list_push(const cw_lists *lists, uint32_t list, uint32_t node) {
    cw_link_before(lists->links, lists->first_head + list, node);
    lists->length[list]++;
}

static inline void cw_list_remove(const cw_lists *lists, uint32_t list, uint32_t node) {
    cw_unlink(lists->links, node);
    lists->length[list]--;
}

/* Makes a node the newest of the list that it is in. */
static inline void cw_list_renew(const cw_lists *lists, uint32_t list, uint32_t node) {
    const uint32_t head = lists->first_head + list;
    cw_unlink(lists->links, node);
    cw_link_before(lists->links, head, node);
}

#endif
