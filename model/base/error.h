/* How the library speaks: errors go into a cw_error, and notes to the caller's callback. */
#ifndef CW_BASE_ERROR_H
#define CW_BASE_ERROR_H

#include <clockway/clockway.h>
#include <stddef.h>

#define CW_PRINTF(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))
#define CW_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Returns from the calling function unless the call succeeds. */
#define CW_TRY(call)                                                                               \
    do {                                                                                           \
        const cw_status tried_ = (call);                                                           \
        if (tried_ != CW_OK) {                                                                     \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

/* Sets the message and yields `status`. A macro, so that analysers see which status comes back.
 * Messages start in lower case and have no full stop. */
#define cw_fail(error, status, ...) (cw_error_set((error), __VA_ARGS__), (cw_status)(status))
#define cw_out_of_memory(error) cw_fail((error), CW_FAILED, "out of memory")

CW_PRINTF(2) void cw_error_set(cw_error *error, const char *format, ...);
CW_PRINTF(2) void cw_error_append(cw_error *error, const char *format, ...);
/* Puts the place in front of a message that already names the cause: "PLACE: CAUSE". */
CW_PRINTF(2) void cw_error_locate(cw_error *error, const char *format, ...);

/* Where notes and warnings go. All zero drops them. */
typedef struct {
    void (*say)(void *context, const char *note);
    void *context;
} cw_notes;

CW_PRINTF(2) void cw_note(cw_notes notes, const char *format, ...);

#endif
