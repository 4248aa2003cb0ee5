/* The version, which the build supplies. */
#include <clockway/clockway.h>

const char *cw_version(void) {
    return CW_VERSION;
}
