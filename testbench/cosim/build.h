/* Runs harness/build-rtl, which keeps Verilated configurations in the user's cache folder. */
#ifndef CW_COSIM_BUILD_H
#define CW_COSIM_BUILD_H

#include "cosim/rtl.h"

#include <limits.h>

/* `path` becomes that of the shared object. `spec` is for the note that a build has begun. */
cw_status cw_build_rtl(const cw_spec *spec, const cw_rtl_parameters *parameters,
                       const cw_rtl_options *options, char path[PATH_MAX], cw_error *error);

#endif
