/* mru: evict the most recently used line. A fill is a use. */
#include "sim/policy/support/queue.h"

static const cw_policy_info info = {
    .name = "mru",
    .summary = "evict the most recently used line",
};

const cw_soft_policy cw_soft_mru = {
    .info = &info,
    .bytes = cw_queue_bytes,
    .create = cw_queue_create,
    .destroy = free,
    .hit = cw_queue_make_newest,
    .victim = cw_queue_newest,
    .fill = cw_queue_fill_as_newest,
    .invalidate = cw_queue_remove,
    .prefetch = cw_queue_prefetch,
};
