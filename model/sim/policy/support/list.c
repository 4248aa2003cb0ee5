/* Makes and checks lists. */
#include "sim/policy/support/list.h"

void cw_lists_lay_out(cw_lists *lists, cw_block *block, uint64_t nodes, uint32_t count) {
    lists->links = cw_block_take(block, nodes + count, sizeof *lists->links);
    lists->length = cw_block_take(block, count, sizeof *lists->length);
    lists->first_head = (uint32_t)nodes;
    for (uint32_t list = 0; lists->links && list < count; list++) {
        const uint32_t head = lists->first_head + list;
        lists->links[head] = (cw_link){head, head};
    }
}

bool cw_list_is_sound(const cw_lists *lists, uint32_t list) {
    const uint32_t head = lists->first_head + list;
    uint32_t node = head;
    for (uint32_t left = lists->length[list];; left--) {
        const uint32_t newer = cw_list_newer(lists, node);
        if (lists->links[newer].older != node) {
            return false;
        }
        if (left == 0 || cw_list_ends_at(lists, newer)) {
            return left == 0 && newer == head;
        }
        node = newer;
    }
}
