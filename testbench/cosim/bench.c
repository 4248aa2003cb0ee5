/* Runs the RTL and the checks from the rig's probe, and says where a fault lies. */
#include "cosim/bench.h"

#include "cosim/compare.h"
#include "cosim/flat.h"
#include "cosim/protocol.h"
#include "sim/cycle/replay.h"

#include <inttypes.h>
#include <stdlib.h>

struct cw_bench {
    cw_rig *rig;
    cw_rtl rtl;
    cw_cycle_outputs out; /* the RTL's */
    cw_protocol protocol;
    cw_flat flat;
    uint64_t deciding[CW_ANSWERING]; /* the beat in DECIDE, by how many clocks ago */
    uint64_t bytes_read, bytes_written;
    cw_port_totals at_start;
    uint64_t last_progress, dirty_lines; /* for the watchdog */
};

/* The beat that is being answered, or else the earliest that waits, or else the latest. */
static const cw_flight *answering_flight(const cw_rig *rig) {
    const cw_response *response = &rig->cache.out.rsp;
    const cw_flight *found = cw_flights_recent(&rig->flights, rig->cache.accepted - 1);
    for (uint32_t id = 0; id < CW_RIG_IDS; id++) {
        const cw_flight *oldest = cw_flights_oldest(&rig->flights, id);
        if (oldest && (response->valid ? id == response->id : oldest->index < found->index)) {
            found = oldest;
        }
    }
    return found;
}

static const cw_flight *flight_of(const cw_bench *bench, cw_subject subject) {
    const cw_rig *rig = bench->rig;
    if (subject == CW_ANSWERING) {
        return answering_flight(rig);
    }
    const uint64_t index = bench->deciding[subject];
    const uint64_t latest = rig->cache.accepted - 1;
    return cw_flights_recent(&rig->flights, index < latest ? index : latest);
}

static void describe_access(const cw_bench *bench, cw_subject subject, cw_error *report) {
    static const char *const names[CW_OP_CODES] = {"read",       "write", "write-back", "clean",
                                                   "invalidate", "flush", "reserved",   "reserved"};
    const cw_rig *rig = bench->rig;
    if (rig->cache.accepted == 0) {
        cw_error_append(report, "  access  none yet\n");
        return;
    }
    const cw_flight *flight = flight_of(bench, subject);
    const cw_beat *beat = &flight->beat;
    const cw_config *config = &rig->config.cache;
    cw_error_append(report, "  access  %" PRIu64 ": %s", flight->reference,
                    beat->op == CW_OP_READ && beat->fetch ? "fetch" : names[beat->op]);
    if (beat->op < CW_OP_FLUSH) {
        cw_error_append(report, " 0x%" PRIx64 ", set %u", beat->address,
                        cw_set_of(config, beat->address >> config->line_bits));
    }
    cw_error_append(report, "\n");
}

/* Passes a check's status on. A finding gets a headline, the clock and the access before it. */
static cw_status report(const cw_bench *bench, const char *headline, cw_subject subject,
                        cw_status status, cw_error *error) {
    if (status == CW_MISMATCH && error) {
        const cw_error finding = *error;
        cw_error_set(error, "%s\n  clock   %" PRIu64 "\n", headline, bench->rig->now);
        describe_access(bench, subject, error);
        cw_error_append(error, "%s", finding.message);
    }
    return status;
}

/* Longer than a miss, the walk after a reset, or a flush's search for a dirty line can take, even
 * with 99% stalls. */
static uint64_t patience(const cw_rig *rig) {
    const cw_memory_manner *memory = &rig->memory.manner;
    const uint64_t beats = cw_cycle_beats(&rig->config);
    return 2 * ((uint64_t)memory->read_latency + memory->write_latency + memory->jitter) +
           (2000 + 200 * rig->config.mshrs) * (beats + 8) + rig->config.clear_clocks +
           UINT64_C(8) * rig->config.cache.sets;
}

/* Traffic to memory is no progress by itself: a flush could write one line for ever. */
static cw_status check_progress(cw_bench *bench, cw_error *error) {
    const cw_rig *rig = bench->rig;
    const bool is_idle = !rig->in.req_valid && cw_cycle_is_idle(&rig->cache);
    if (is_idle || (bench->out.rsp.valid && rig->in.rsp_ready) ||
        bench->out.count.dirty < bench->dirty_lines) {
        bench->last_progress = rig->now;
    }
    bench->dirty_lines = bench->out.count.dirty;
    const uint64_t waited = rig->now - bench->last_progress;
    if (waited % 1024 == 0 && waited != 0 && waited > patience(rig)) {
        return cw_fail(error, CW_MISMATCH, "  waited  %" PRIu64 " clocks for a response", waited);
    }
    return CW_OK;
}

/* The checks that do not rest on the cycle model. */
static cw_status check_transfers(cw_bench *bench, cw_error *error) {
    const cw_rig *rig = bench->rig;
    const cw_cycle_inputs *in = &rig->in;
    const cw_cycle_outputs *out = &bench->out;
    const uint32_t bus_bytes = rig->config.bus_bytes;
    CW_TRY(report(bench, "the RTL and the model both break the protocol", CW_DECIDING,
                  cw_protocol_clock(&bench->protocol, in, out, bus_bytes, error), error));
    bench->bytes_read += in->axi.r.valid && out->axi.r_ready ? bus_bytes : 0;
    bench->bytes_written += out->axi.w.valid && in->axi.w_ready ? bus_bytes : 0;
    if (out->trace.valid) {
        cw_flat_trace(&bench->flat, &out->trace);
    }
    if (out->rsp.valid && in->rsp_ready) {
        CW_TRY(report(bench, "the RTL and the flat model differ", CW_ANSWERING,
                      cw_flat_answer(&bench->flat, &rig->config, &rig->flights, &out->rsp, error),
                      error));
    }
    return report(bench, "the watchdog found a hang", CW_ANSWERING, check_progress(bench, error),
                  error);
}

static cw_status watch(void *context, const cw_rig *rig, cw_error *error) {
    cw_bench *bench = context;
    const cw_rtl *rtl = &bench->rtl;
    bench->deciding[CW_THREE_CLOCKS_AGO] = bench->deciding[CW_TWO_CLOCKS_AGO];
    bench->deciding[CW_TWO_CLOCKS_AGO] = bench->deciding[CW_ONE_CLOCK_AGO];
    bench->deciding[CW_ONE_CLOCK_AGO] = bench->deciding[CW_DECIDING];
    bench->deciding[CW_DECIDING] = rig->cache.finished;
    const cw_rtl_state state = rtl->api->clock(rtl->instance, &rig->in, &bench->out);
    if (state == CW_RTL_WAVE_FAILED) {
        return cw_rtl_wave_failure(rtl, error);
    }
    /* Before the first edge the outputs are random, and after an early stop they are stale. */
    if (rig->now != 0 && state != CW_RTL_STOPPED_EARLY) {
        cw_subject subject = CW_DECIDING;
        const cw_status status = cw_compare_outputs(&rig->cache.out, &bench->out,
                                                    rig->config.bus_bytes, &subject, error);
        CW_TRY(report(bench, "the RTL and the model differ", subject, status, error));
    }
    if (state != CW_RTL_RUNS) {
        cw_error_set(error, "  reason  %s", rtl->api->reason(rtl->instance));
        return report(bench, "the RTL stopped itself", CW_DECIDING, CW_MISMATCH, error);
    }
    if (!rig->in.reset_n) {
        bench->protocol = (cw_protocol){0};
        bench->last_progress = rig->now;
        return cw_flat_restart(&bench->flat, &rig->memory.image, error);
    }
    return check_transfers(bench, error);
}

cw_status cw_bench_open(const cw_spec *spec, const cw_bench_options *options, cw_bench **bench,
                        cw_error *error) {
    cw_bench *made = calloc(1, sizeof *made);
    if (!made) {
        return cw_out_of_memory(error);
    }
    cw_rig_options rig = options->rig;
    rig.has_data = true;
    cw_status status = cw_rig_create(spec, &rig, (cw_probe){watch, made}, &made->rig, error);
    if (status == CW_OK) {
        status = cw_rtl_open(spec, &made->rig->config, rig.seed, &options->rtl, &made->rtl, error);
    }
    if (status != CW_OK) {
        cw_bench_close(made);
        return status;
    }
    *bench = made;
    return CW_OK;
}

void cw_bench_close(cw_bench *bench) {
    if (bench) {
        cw_rtl_close(&bench->rtl);
        cw_flat_free(&bench->flat);
        cw_rig_destroy(bench->rig);
        free(bench);
    }
}

cw_rig *cw_bench_rig(cw_bench *bench) {
    return bench->rig;
}

const cw_cycle_outputs *cw_bench_outputs(const cw_bench *bench) {
    return &bench->out;
}

/* Takes an idle clock, since the latest may have been the reset, with its random outputs. */
static cw_status read_totals(cw_bench *bench, cw_port_totals *totals, cw_error *error) {
    CW_TRY(cw_rig_tick(bench->rig, error));
    *totals = (cw_port_totals){bench->out.count, bench->out.psel, bench->bytes_read,
                               bench->bytes_written};
    return CW_OK;
}

cw_status cw_bench_start_counting(cw_bench *bench, cw_error *error) {
    CW_TRY(cw_replay_start_counting(bench->rig, error));
    return read_totals(bench, &bench->at_start, error);
}

cw_status cw_bench_check_memory(cw_bench *bench, cw_error *error) {
    CW_TRY(cw_replay_flush(bench->rig, error));
    return report(bench, "the RTL and the flat model differ", CW_ANSWERING,
                  cw_flat_check_memory(&bench->flat, &bench->rig->memory.image, error), error);
}

cw_status cw_bench_finish(cw_bench *bench, cw_result *row, cw_error *error) {
    CW_TRY(cw_replay_finish(bench->rig, row, error));
    cw_port_totals at_end;
    CW_TRY(read_totals(bench, &at_end, error));
    CW_TRY(report(bench, "the RTL's counts and the simulator's differ", CW_ANSWERING,
                  cw_compare_counts(row, &bench->at_start, &at_end, error), error));
    CW_TRY(cw_bench_check_memory(bench, error));
    return cw_rtl_end_wave(&bench->rtl, error);
}
