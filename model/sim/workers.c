/* A free thread takes from the oldest open loop, whose items are the largest. One that waits for
 * its own loop takes only from that and newer ones: none of those can be waiting for it. */
#include "sim/workers.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/resource.h>

typedef struct open_loop {
    cw_work work;
    size_t next, running;
    size_t failed_item;
    cw_status status;
    cw_error *error;
    struct open_loop *newer;
} open_loop;

/* The lock guards `oldest`, `stopping` and every open loop. */
struct cw_workers {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    open_loop *oldest;
    bool stopping;
    size_t thread_count;
    pthread_t threads[];
};

static bool has_items_left(const open_loop *loop) {
    return loop->next < loop->work.items && loop->status == CW_OK;
}

static bool has_ended(const open_loop *loop) {
    return !has_items_left(loop) && loop->running == 0;
}

static bool may_start_item(const open_loop *loop) {
    const size_t most = loop->work.most_at_once;
    return has_items_left(loop) && (most == 0 || loop->running < most);
}

/* Runs one item of `loop` or of a newer one, or else sleeps. The lock is held before and after. */
static void help_or_wait(cw_workers *workers, open_loop *loop) {
    while (loop && !may_start_item(loop)) {
        loop = loop->newer;
    }
    if (!loop) {
        pthread_cond_wait(&workers->changed, &workers->lock);
        return;
    }
    const size_t item = loop->next++;
    loop->running++;
    pthread_mutex_unlock(&workers->lock);
    cw_error why;
    const cw_status status = loop->work.run(loop->work.context, item, &why);
    pthread_mutex_lock(&workers->lock);
    loop->running--;
    if (status != CW_OK && item < loop->failed_item) {
        loop->failed_item = item;
        loop->status = cw_fail(loop->error, status, "%s", why.message);
    }
    if (has_ended(loop) || loop->work.most_at_once != 0) {
        pthread_cond_broadcast(&workers->changed);
    }
}

static void *serve(void *context) {
    cw_workers *workers = context;
    pthread_mutex_lock(&workers->lock);
    while (!workers->stopping) {
        help_or_wait(workers, workers->oldest);
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

/* Each thread reserves a stack and a heap. Under `ulimit -v` they get a quarter of the addresses.
 */
static size_t affordable_threads(void) {
    enum { THREAD_BYTES = 72 << 20 };
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addresses);
    return 1 + (size_t)(addresses.rlim_cur / 4 / THREAD_BYTES);
}

cw_workers *cw_workers_start(size_t threads) {
    threads = threads < affordable_threads() ? threads : affordable_threads();
    cw_workers *workers =
        threads > 1 ? malloc(sizeof *workers + threads * sizeof(pthread_t)) : NULL;
    if (!workers) {
        return NULL;
    }
    *workers = (cw_workers){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    while (workers->thread_count + 1 < threads &&
           pthread_create(&workers->threads[workers->thread_count], NULL, serve, workers) == 0) {
        workers->thread_count++;
    }
    return workers;
}

void cw_workers_stop(cw_workers *workers) {
    if (!workers) {
        return;
    }
    pthread_mutex_lock(&workers->lock);
    workers->stopping = true;
    pthread_cond_broadcast(&workers->changed);
    pthread_mutex_unlock(&workers->lock);
    for (size_t i = 0; i < workers->thread_count; i++) {
        pthread_join(workers->threads[i], NULL);
    }
    pthread_cond_destroy(&workers->changed);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

static open_loop **link_to(cw_workers *workers, const open_loop *loop) {
    open_loop **link = &workers->oldest;
    while (*link != loop) {
        link = &(*link)->newer;
    }
    return link;
}

cw_status cw_workers_share(cw_workers *workers, cw_work work, cw_error *error) {
    if (!workers || work.items == 1) {
        for (size_t item = 0; item < work.items; item++) {
            CW_TRY(work.run(work.context, item, error));
        }
        return CW_OK;
    }
    open_loop loop = {.work = work, .failed_item = SIZE_MAX, .error = error};
    pthread_mutex_lock(&workers->lock);
    *link_to(workers, NULL) = &loop;
    pthread_cond_broadcast(&workers->changed);
    while (!has_ended(&loop)) {
        help_or_wait(workers, &loop);
    }
    *link_to(workers, &loop) = loop.newer;
    pthread_mutex_unlock(&workers->lock);
    return loop.status;
}
