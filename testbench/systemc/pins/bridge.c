/* Both ends of the bridge are rigs: one drives the pins, and one only lends its model. */
#include "systemc/pins/bridge.h"

#include "cosim/compare.h"
#include "sim/cycle/replay.h"
#include "sim/split.h"

static cw_status create_rig(const cw_pin_hardware *hardware, cw_rig_options options, cw_probe probe,
                            cw_rig **rig, cw_error *error) {
    const uint64_t size = (uint64_t)hardware->sets * hardware->ways * hardware->line_bytes;
    cw_spec spec;
    CW_TRY(cw_spec_parse((cw_shape){size, hardware->ways, hardware->line_bytes}, hardware->policy,
                         &spec, error));
    spec.config.address_bits = hardware->address_bits;
    options.bus_bits = hardware->bus_bits;
    options.mshrs = hardware->mshrs;
    options.has_data = true;
    return cw_rig_create(&spec, &options, probe, rig, error);
}

cw_status cw_pin_model_create(const cw_pin_hardware *hardware, cw_pin_model **model,
                              cw_error *error) {
    cw_rig *rig = NULL;
    CW_TRY(create_rig(hardware, (cw_rig_options){0}, (cw_probe){0}, &rig, error));
    *model = (cw_pin_model *)rig;
    return CW_OK;
}

void cw_pin_model_destroy(cw_pin_model *model) {
    cw_rig_destroy((cw_rig *)model);
}

const cw_cycle_outputs *cw_pin_model_clock(cw_pin_model *model, const cw_cycle_inputs *in) {
    cw_rig *rig = (cw_rig *)model;
    cw_cycle_clock(&rig->config, &rig->cache, rig->arrays, in);
    return &rig->cache.out;
}

static cw_status watch(void *context, const cw_rig *rig, cw_error *error) {
    const cw_pin_traffic *traffic = context;
    return traffic->drive(traffic->context, &rig->in, &rig->cache.out, error);
}

static cw_status play(cw_rig *rig, cw_trace *trace, uint64_t limit, cw_error *error) {
    CW_TRY(cw_rig_reset(rig, error));
    bool found = true;
    for (uint64_t done = 0; found && done < limit; done++) {
        cw_access rest;
        cw_access reference;
        CW_TRY(cw_trace_next(trace, &rest, &found, error));
        while (found && cw_split(&rest, cw_cycle_line_bytes(&rig->config), &reference)) {
            CW_TRY(cw_replay_reference(rig, &reference, error));
        }
    }
    return cw_rig_settle(rig, error);
}

cw_status cw_pin_replay(const cw_pin_hardware *hardware, cw_pin_traffic traffic, cw_error *error) {
    const cw_rig_options options = {
        .mem_latency = traffic.mem_latency, .stall_percent = traffic.stall_percent, .seed = 1};
    cw_rig *rig = NULL;
    cw_trace *trace = NULL;
    CW_TRY(create_rig(hardware, options, (cw_probe){watch, &traffic}, &rig, error));
    cw_status status = cw_trace_open(traffic.trace, NULL, hardware->line_bytes, &trace, error);
    if (status == CW_OK) {
        status = play(rig, trace, traffic.limit, error);
    }
    cw_trace_close(trace);
    cw_rig_destroy(rig);
    return status;
}

cw_status cw_pin_compare(const cw_cycle_outputs *model, const cw_cycle_outputs *rtl,
                         uint32_t bus_bits, cw_error *error) {
    cw_subject unused = CW_DECIDING;
    return cw_compare_outputs(model, rtl, bus_bits / 8, &unused, error);
}
