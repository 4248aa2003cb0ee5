/* Holds each waiting trace's notes as one run of strings. */
#include "sim/turns.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    cw_turns *turns;
    char *held;
    size_t held_bytes;
    bool succeeded;
} speaker;

struct cw_turns {
    pthread_mutex_t lock;
    cw_feed_options heard;
    size_t count, current, first_failure;
    speaker speakers[];
};

cw_turns *cw_turns_create(size_t count, const cw_feed_options *heard) {
    cw_turns *turns = malloc(sizeof *turns + count * sizeof(speaker));
    if (turns) {
        *turns = (cw_turns){PTHREAD_MUTEX_INITIALIZER, *heard, count, 0, SIZE_MAX};
        for (size_t turn = 0; turn < count; turn++) {
            turns->speakers[turn] = (speaker){.turns = turns};
        }
    }
    return turns;
}

void cw_turns_destroy(cw_turns *turns) {
    if (turns) {
        for (size_t turn = 0; turn < turns->count; turn++) {
            free(turns->speakers[turn].held);
        }
        pthread_mutex_destroy(&turns->lock);
        free(turns);
    }
}

static bool has_the_turn(const speaker *one) {
    return one == &one->turns->speakers[one->turns->current];
}

static bool hold(speaker *one, const char *note) {
    const size_t bytes = strlen(note) + 1;
    char *held = realloc(one->held, one->held_bytes + bytes);
    if (held) {
        memcpy(held + one->held_bytes, note, bytes);
        one->held = held;
        one->held_bytes += bytes;
    }
    return held != NULL;
}

/* A note that cannot be held is better out of turn than lost. */
static void say(void *context, const char *note) {
    speaker *one = context;
    pthread_mutex_lock(&one->turns->lock);
    if (has_the_turn(one) || !hold(one, note)) {
        cw_note(one->turns->heard.reader.notes, "%s", note);
    }
    pthread_mutex_unlock(&one->turns->lock);
}

static void show_progress(void *context, const char *trace, double share, uint64_t accesses) {
    const speaker *one = context;
    const cw_progress progress = one->turns->heard.progress;
    pthread_mutex_lock(&one->turns->lock);
    if (has_the_turn(one)) {
        progress.update(progress.context, trace, share, accesses);
    }
    pthread_mutex_unlock(&one->turns->lock);
}

cw_feed_options cw_turn_options(cw_turns *turns, size_t turn) {
    cw_feed_options options = turns->heard;
    speaker *one = &turns->speakers[turn];
    options.reader.notes = (cw_notes){say, one};
    options.progress = (cw_progress){options.progress.update ? show_progress : NULL, one};
    return options;
}

void cw_turn_end(cw_turns *turns, size_t turn, bool failed) {
    pthread_mutex_lock(&turns->lock);
    turns->speakers[turn].succeeded = !failed;
    if (failed && turn < turns->first_failure) {
        turns->first_failure = turn;
    }
    while (turns->current + 1 < turns->count && turns->speakers[turns->current].succeeded) {
        const speaker *next = &turns->speakers[++turns->current];
        for (size_t at = 0; at < next->held_bytes; at += strlen(next->held + at) + 1) {
            cw_note(turns->heard.reader.notes, "%s", next->held + at);
        }
    }
    pthread_mutex_unlock(&turns->lock);
}

bool cw_turn_follows_failure(cw_turns *turns, size_t turn) {
    pthread_mutex_lock(&turns->lock);
    const bool follows = turn > turns->first_failure;
    pthread_mutex_unlock(&turns->lock);
    return follows;
}
