/* lru on a set of any width: evict the least recently used line. */
#include "core/policy/lru.h"
#include "sim/policy/support/queue.h"

const cw_soft_policy cw_soft_lru = {
    .info = &cw_lru_info,
    .bytes = cw_queue_bytes,
    .create = cw_queue_create,
    .destroy = free,
    .hit = cw_queue_make_newest,
    .victim = cw_queue_oldest,
    .fill = cw_queue_fill_as_newest,
    .invalidate = cw_queue_remove,
    .prefetch = cw_queue_prefetch,
    .likely_victim = cw_queue_oldest_slot,
};
