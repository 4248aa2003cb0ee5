/* Lets traces that run at the same time speak as if they ran one after another. The first that has
 * not ended is heard at once, and shows its progress; the notes of the others wait. */
#ifndef CW_SIM_TURNS_H
#define CW_SIM_TURNS_H

#include "sim/feed.h"

typedef struct cw_turns cw_turns;

/* `heard` has the notes and the progress, which are never called by two threads at once. NULL when
 * out of memory. */
cw_turns *cw_turns_create(size_t count, const cw_feed_options *heard);
/* Takes NULL. */
void cw_turns_destroy(cw_turns *turns);

/* `heard`, but speaking in this turn. */
cw_feed_options cw_turn_options(cw_turns *turns, size_t turn);

/* Nothing after a turn that failed is heard. */
void cw_turn_end(cw_turns *turns, size_t turn, bool failed);
bool cw_turn_follows_failure(cw_turns *turns, size_t turn);

#endif
