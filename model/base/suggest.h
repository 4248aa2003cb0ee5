/* Finds the name that a user most likely meant to type. */
#ifndef CW_BASE_SUGGEST_H
#define CW_BASE_SUGGEST_H

#include "base/error.h"

/* Start with only `typed` set, then offer each valid name. */
typedef struct {
    const char *typed;
    const char *best; /* NULL until a name is close enough */
    size_t distance;
} cw_suggestion;

void cw_suggestion_offer(cw_suggestion *suggestion, const char *name);

/* Appends "; did you mean 'PREFIXbest'?" and returns true, if any name was close. */
bool cw_suggestion_append(const cw_suggestion *suggestion, const char *prefix, cw_error *error);

/* Finds `typed` among `names`, or fails with the closest name and the list. `what` is a noun. */
cw_status cw_choose(const char *what, const char *typed, const char *const names[], size_t count,
                    size_t *index, cw_error *error);

#endif
