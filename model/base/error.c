/* Formats error messages and notes. */
#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A macro, because va_start must stand in the variadic function itself. */
#define FORMAT_INTO(text, room, format)                                                            \
    do {                                                                                           \
        va_list values;                                                                            \
        va_start(values, format);                                                                  \
        vsnprintf((text), (room), (format), values);                                               \
        va_end(values);                                                                            \
    } while (0)

void cw_error_set(cw_error *error, const char *format, ...) {
    if (error) {
        FORMAT_INTO(error->message, sizeof error->message, format);
    }
}

void cw_error_append(cw_error *error, const char *format, ...) {
    if (error) {
        const size_t used = strlen(error->message);
        FORMAT_INTO(error->message + used, sizeof error->message - used, format);
    }
}

void cw_error_locate(cw_error *error, const char *format, ...) {
    if (error) {
        const cw_error cause = *error;
        FORMAT_INTO(error->message, sizeof error->message, format);
        cw_error_append(error, ": %s", cause.message);
    }
}

void cw_note(cw_notes notes, const char *format, ...) {
    if (notes.say) {
        char note[CW_MESSAGE_BYTES];
        FORMAT_INTO(note, sizeof note, format);
        notes.say(notes.context, note);
    }
}
