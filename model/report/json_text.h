/* What every writer of JSON needs beside Jansson. */
#ifndef CW_REPORT_JSON_TEXT_H
#define CW_REPORT_JSON_TEXT_H

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* A file's name need not be UTF-8, but JSON must: such a name keeps only its ASCII. */
static inline json_t *cw_json_text(const char *text) {
    json_t *string = json_string(text);
    char *ascii = string ? NULL : strdup(text);
    if (ascii) {
        for (char *at = ascii; *at; at++) {
            if ((unsigned char)*at >= 0x80) {
                *at = '?';
            }
        }
        string = json_string(ascii);
        free(ascii);
    }
    return string;
}

/* `failures` gathers what Jansson returned while `value` was built. If any, it is released. */
static inline json_t *cw_json_whole_or_null(json_t *value, int failures) {
    if (failures) {
        json_decref(value);
        return NULL;
    }
    return value;
}

#endif
