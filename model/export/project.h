/* The files of an exported project, gathered in memory and then put in a folder. */
#ifndef CW_EXPORT_PROJECT_H
#define CW_EXPORT_PROJECT_H

#include "base/error.h"

#include <stdio.h>

typedef struct cw_project cw_project;

typedef cw_status cw_file_maker(FILE *out, const void *context, cw_error *error);

/* NULL when out of memory. */
cw_project *cw_project_create(void);
/* Takes NULL. */
void cw_project_destroy(cw_project *project);

/* Adds every file under `source`, with `prefix` before its name. */
cw_status cw_project_copy(cw_project *project, const char *source, const char *prefix,
                          cw_error *error);
cw_status cw_project_make(cw_project *project, const char *name, cw_file_maker *make,
                          const void *context, cw_error *error);

/* The folder must be new or empty, or hold an earlier export that nobody has changed; then its
 * build/ stays. Anything else is refused, and left as it was. */
cw_status cw_project_write(const cw_project *project, const char *folder, cw_error *error);

#endif
