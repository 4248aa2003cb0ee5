/* fifo: evict the line filled earliest. It keeps a full order, since a round-robin pointer goes
 * wrong once an invalidated way has been refilled. */
#ifndef CW_CORE_POLICY_FIFO_H
#define CW_CORE_POLICY_FIFO_H

#include "core/order.h"

static const cw_policy_info cw_fifo_info = {
    .name = "fifo",
    .summary = "evict the line filled earliest",
    .cost = "log2(ways) a line",
};

CW_INLINE uint32_t cw_fifo_words(CW_SIZE_PARAMS) {
    return cw_order_words(config);
}

CW_INLINE uint32_t cw_fifo_width(CW_WORD_PARAMS) {
    return cw_order_width(config, word);
}

CW_INLINE uint64_t cw_fifo_bits(CW_SIZE_PARAMS) {
    return cw_order_bits(config);
}

CW_INLINE void cw_fifo_hit(CW_HOOK_PARAMS) {}

CW_INLINE uint32_t cw_fifo_victim(CW_HOOK_PARAMS) {
    return cw_order_oldest(config, state);
}

CW_INLINE void cw_fifo_fill(CW_HOOK_PARAMS) {
    cw_order_make_newest(config, state, event.way);
}

CW_INLINE void cw_fifo_invalidate(CW_HOOK_PARAMS) {}

#endif
