/* Finds the files that ship with the program. The build folder and an installed tree have the same
 * layout, and both may be moved, so every path is taken from the running program's own. */
#ifndef CW_CLI_PREFIX_H
#define CW_CLI_PREFIX_H

#include "base/error.h"

#include <limits.h>

/* `relative` is such as "share/clockway/rtl_ref". Fails if it does not exist. */
cw_status cw_shipped_path(const char *relative, char path[PATH_MAX], cw_error *error);
/* The folder of the RTL: in a build folder, that of its checkout. */
cw_status cw_shipped_rtl(char path[PATH_MAX], cw_error *error);

#endif
