/* Turns a cache's configuration into the RTL's parameters, and loads the build that has them. */
#include "cosim/rtl.h"

#include "cosim/build.h"
#include "sim/cycle/rig.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A program counter is never cut, since the simulator's is not. No run can wrap such counters. */
enum { PC_BITS = 64, COUNTER_BITS = 48 };

static cw_rtl_parameters parameters_of(const cw_spec *spec, const cw_cycle_config *hardware) {
    const cw_config *config = &spec->config;
    cw_rtl_parameters parameters = {.SETS = config->sets,
                                    .WAYS = config->ways,
                                    .LINE_BYTES = 1U << config->line_bits,
                                    .BUS_BITS = 8 * hardware->bus_bytes,
                                    .ADDR_BITS = config->address_bits,
                                    .PC_BITS = PC_BITS,
                                    .MSHRS = hardware->mshrs,
                                    .ID_BITS = CW_RIG_ID_BITS,
                                    .COUNTER_BITS = COUNTER_BITS,
                                    .WRITEBACK_TOUCH = config->writeback_touch,
                                    .POLICY_ARG0 = config->param[0],
                                    .POLICY_ARG1 = config->param[1],
                                    .POLICY_ARG2 = config->param[2],
                                    .POLICY_ARG3 = config->param[3]};
    snprintf(parameters.POLICY, sizeof parameters.POLICY, "%s", spec->policy.info->name);
    return parameters;
}

static cw_status check_parameter(const char *name, uint32_t asked, uint32_t built,
                                 cw_error *error) {
    if (asked != built) {
        return cw_fail(error, CW_MISMATCH, "the RTL was built with %s = %u, but reads back %u",
                       name, asked, built);
    }
    return CW_OK;
}

static cw_status check_parameters(const cw_rtl *rtl, const cw_rtl_parameters *asked,
                                  cw_error *error) {
    cw_rtl_parameters built;
    rtl->api->read_parameters(&built);
#define CHECK(name) CW_TRY(check_parameter(#name, asked->name, built.name, error));
    CW_RTL_PARAMETERS(CHECK)
#undef CHECK
    if (strcmp(asked->POLICY, built.POLICY) != 0) {
        return cw_fail(error, CW_MISMATCH, "the RTL was built with POLICY = %s, but reads back %s",
                       asked->POLICY, built.POLICY);
    }
    return CW_OK;
}

static cw_status load(const cw_spec *spec, const cw_rtl_parameters *parameters,
                      const cw_rtl_options *options, cw_rtl *rtl, cw_error *error) {
    char unknown_build[PATH_MAX] = "";
    char *path = options->known_build ? options->known_build : unknown_build;
    CW_TRY(path[0] ? CW_OK : cw_build_rtl(spec, parameters, options, path, error));
    /* Verilator's runtime never frees its buffer for names, so each unloading would lose one. */
    rtl->library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    rtl->api = rtl->library ? dlsym(rtl->library, CW_RTL_SYMBOL) : NULL;
    if (!rtl->api) {
        return cw_fail(error, CW_FAILED,
                       "cannot load the built RTL: %s; delete that file to have it built again",
                       dlerror());
    }
    return CW_OK;
}

static cw_status open_wave(cw_rtl *rtl, const char *path, cw_error *error) {
    /* Verilator's FST writer does not survive a file that it cannot create. */
    const int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0) {
        return cw_fail(error, CW_FAILED, "cannot write the waveform %s: %s", path, strerror(errno));
    }
    rtl->wave = path;
    const cw_rtl_state state = rtl->api->open_wave(rtl->instance, path);
    close(file);
    return state == CW_RTL_RUNS ? CW_OK : cw_rtl_wave_failure(rtl, error);
}

cw_status cw_rtl_open(const cw_spec *spec, const cw_cycle_config *hardware, uint64_t seed,
                      const cw_rtl_options *options, cw_rtl *rtl, cw_error *error) {
    const cw_rtl_parameters parameters = parameters_of(spec, hardware);
    CW_TRY(load(spec, &parameters, options, rtl, error));
    CW_TRY(check_parameters(rtl, &parameters, error));
    rtl->instance = rtl->api->create(seed);
    if (!rtl->instance) {
        return cw_out_of_memory(error);
    }
    return options->wave ? open_wave(rtl, options->wave, error) : CW_OK;
}

cw_status cw_rtl_wave_failure(const cw_rtl *rtl, cw_error *error) {
    return cw_fail(error, CW_FAILED, "cannot write the waveform %s: %s", rtl->wave,
                   rtl->api->reason(rtl->instance));
}

cw_status cw_rtl_end_wave(cw_rtl *rtl, cw_error *error) {
    const bool is_whole = rtl->api->close_wave(rtl->instance) == CW_RTL_RUNS;
    return is_whole ? CW_OK : cw_rtl_wave_failure(rtl, error);
}

void cw_rtl_close(cw_rtl *rtl) {
    if (rtl->instance) {
        rtl->api->close_wave(rtl->instance);
        rtl->api->destroy(rtl->instance);
    }
    if (rtl->library) {
        dlclose(rtl->library);
    }
    *rtl = (cw_rtl){0};
}
