/* fifo on a set of any width: evict the line filled earliest. */
#include "core/policy/fifo.h"
#include "sim/policy/support/ignore.h"
#include "sim/policy/support/queue.h"

const cw_soft_policy cw_soft_fifo = {
    .info = &cw_fifo_info,
    .bytes = cw_queue_bytes,
    .create = cw_queue_create,
    .destroy = free,
    .hit = cw_ignore_event,
    .victim = cw_queue_oldest,
    .fill = cw_queue_fill_as_newest,
    .invalidate = cw_queue_remove,
};
