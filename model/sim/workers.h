/* Threads that share the items of loops. An item may start a loop of its own. */
#ifndef CW_SIM_WORKERS_H
#define CW_SIM_WORKERS_H

#include "base/error.h"

typedef struct cw_workers cw_workers;

/* `threads` counts the caller's. If the system grants fewer, the work is the same. NULL, which is
 * what one thread or a lack of memory gives, stands for the caller alone. */
cw_workers *cw_workers_start(size_t threads);
/* Takes NULL. No loop is running. */
void cw_workers_stop(cw_workers *workers);

typedef struct {
    cw_status (*run)(void *context, size_t item, cw_error *error);
    void *context;
    size_t items;
    size_t most_at_once; /* 0 is no limit */
} cw_work;

/* Starts the items in order, and returns when all that started have ended. None starts after a
 * failure, and the lowest that failed gives the result: the same as from one thread. */
cw_status cw_workers_share(cw_workers *workers, cw_work work, cw_error *error);

#endif
