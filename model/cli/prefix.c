/* Goes from PREFIX/bin/clockway to PREFIX. */
#include "cli/prefix.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

cw_status cw_shipped_path(const char *relative, char path[PATH_MAX], cw_error *error) {
    char program[PATH_MAX];
    if (!realpath("/proc/self/exe", program)) {
        return cw_fail(error, CW_FAILED, "cannot find the running program: %s", strerror(errno));
    }
    const int length = snprintf(path, PATH_MAX, "%s/%s", dirname(dirname(program)), relative);
    if (length >= PATH_MAX || access(path, F_OK) != 0) {
        return cw_fail(error, CW_FAILED,
                       "%s is missing; the program needs the folders that were built or installed "
                       "beside its bin/",
                       path);
    }
    return CW_OK;
}

cw_status cw_shipped_rtl(char path[PATH_MAX], cw_error *error) {
    /* A build folder links to its checkout, so that no edit is hidden by an old copy. */
    if (cw_shipped_path("checkout_rtl", path, NULL) == CW_OK) {
        return CW_OK;
    }
    return cw_shipped_path("share/clockway/rtl_ref", path, error);
}
