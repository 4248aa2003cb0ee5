/* Suggestions by edit distance, where swapping two neighbours is one edit and case is free. */
#include "base/suggest.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 40, SHORTEST_PREFIX = 3 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t replace = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            cost[i][j] = smaller(replace, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

void cw_suggestion_offer(cw_suggestion *suggestion, const char *name) {
    const size_t typed_length = strlen(suggestion->typed);
    const size_t length = strlen(name);
    if (typed_length > LONGEST_NAME || length > LONGEST_NAME) {
        return;
    }
    size_t distance = edit_distance(suggestion->typed, typed_length, name, length);
    const size_t shared = smaller(typed_length, length);
    if (shared >= SHORTEST_PREFIX && strncasecmp(suggestion->typed, name, shared) == 0) {
        distance = smaller(distance, 2);
    } else if (distance > 1 + length / 5 || distance >= length) {
        return;
    }
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

bool cw_suggestion_append(const cw_suggestion *suggestion, const char *prefix, cw_error *error) {
    if (suggestion->best) {
        cw_error_append(error, "; did you mean '%s%s'?", prefix, suggestion->best);
    }
    return suggestion->best != NULL;
}

cw_status cw_choose(const char *what, const char *typed, const char *const names[], size_t count,
                    size_t *index, cw_error *error) {
    cw_suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < count; i++) {
        if (strcmp(typed, names[i]) == 0) {
            *index = i;
            return CW_OK;
        }
        cw_suggestion_offer(&suggestion, names[i]);
    }
    cw_error_set(error, "unknown %s '%.80s'", what, typed);
    const bool asked = cw_suggestion_append(&suggestion, "", error);
    cw_error_append(error, "%s", asked ? " Choose from" : "; choose from");
    for (size_t i = 0; i < count; i++) {
        cw_error_append(error, "%s %s", i ? "," : "", names[i]);
    }
    return CW_BAD_CALL;
}
