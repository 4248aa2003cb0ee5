/* One configuration of the RTL: built on first use, loaded, and checked to be what was asked. */
#ifndef CW_COSIM_RTL_H
#define CW_COSIM_RTL_H

#include "core/cycle/config.h"
#include "cosim/harness/abi.h"
#include "sim/spec.h"

typedef struct {
    const char *rtl_folder, *harness_folder;
    const char *wave; /* a file to write, or NULL: FST if it ends in .fst, else VCD */
    cw_notes notes;
    /* NULL, or PATH_MAX bytes that start empty and then keep the build's path. They spare a caller
     * who opens one configuration many times from hashing the sources again. */
    char *known_build;
} cw_rtl_options;

/* All zero is safe to close. */
typedef struct {
    void *library, *instance;
    const cw_rtl_api *api;
    const char *wave;
} cw_rtl;

cw_status cw_rtl_open(const cw_spec *spec, const cw_cycle_config *hardware, uint64_t seed,
                      const cw_rtl_options *options, cw_rtl *rtl, cw_error *error);
/* Fails if the waveform could not be written whole. */
cw_status cw_rtl_end_wave(cw_rtl *rtl, cw_error *error);
/* The error for CW_RTL_WAVE_FAILED. */
cw_status cw_rtl_wave_failure(const cw_rtl *rtl, cw_error *error);
void cw_rtl_close(cw_rtl *rtl);

#endif
