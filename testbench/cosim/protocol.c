/* The rules of the channels that the cache drives. */
#include "cosim/protocol.h"

#include <string.h>

static cw_status breaks(cw_error *error, const char *channel, const char *rule) {
    return cw_fail(error, CW_MISMATCH, "  rule    %s %s", channel, rule);
}

static cw_status changed(cw_error *error, const char *channel) {
    return breaks(error, channel, "must stay valid and unchanged until it is taken");
}

static bool same_address(const cw_axi_address *a, const cw_axi_address *b) {
    return a->valid == b->valid && a->address == b->address && a->id == b->id && a->len == b->len &&
           a->size == b->size && a->burst == b->burst && a->lock == b->lock &&
           a->cache == b->cache && a->prot == b->prot;
}

static cw_status check_address(const char *channel, cw_axi_address *held, const cw_axi_address *now,
                               bool ready, uint32_t bus_bytes, cw_error *error) {
    if (held->valid && !same_address(held, now)) {
        return changed(error, channel);
    }
    if (now->valid) {
        if (UINT64_C(1) << now->size > bus_bytes) {
            return breaks(error, channel, "must not ask for beats wider than the bus");
        }
        const uint64_t bytes = (now->len + UINT64_C(1)) << now->size;
        if (now->address % CW_MAX_BURST_BYTES + bytes > CW_MAX_BURST_BYTES) {
            return breaks(error, channel, "must not ask for a burst that crosses 4 KiB");
        }
        *held = *now;
        held->valid = !ready;
    }
    return CW_OK;
}

static cw_status check_write_data(cw_protocol *protocol, const cw_axi_w *w, bool ready,
                                  uint32_t bus_bytes, cw_error *error) {
    cw_axi_w *held = &protocol->w;
    if (held->valid &&
        (!w->valid || w->last != held->last || memcmp(&w->data, &held->data, bus_bytes) != 0 ||
         memcmp(&w->strobes, &held->strobes, sizeof w->strobes) != 0)) {
        return changed(error, "W");
    }
    held->valid = false;
    if (w->valid && ready) {
        protocol->beats_written++;
        protocol->wrote_last = w->last;
    } else if (w->valid) {
        *held = *w;
    }
    const uint32_t announced = protocol->beats_announced;
    if (announced != 0 && (protocol->wrote_last || protocol->beats_written >= announced)) {
        if (!protocol->wrote_last || protocol->beats_written != announced) {
            return breaks(error, "W", "must raise WLAST on the beat that AWLEN names");
        }
        protocol->beats_announced = protocol->beats_written = 0;
        protocol->wrote_last = false;
    }
    return CW_OK;
}

static cw_status check_response(cw_response *held, const cw_response *now, bool ready,
                                uint32_t bus_bytes, cw_error *error) {
    if (held->valid &&
        (!now->valid || now->id != held->id || now->last != held->last ||
         now->error != held->error || memcmp(&now->data, &held->data, bus_bytes) != 0)) {
        return changed(error, "a response");
    }
    held->valid = false;
    if (now->valid && !ready) {
        *held = *now;
    }
    return CW_OK;
}

static cw_status check_read(cw_protocol *protocol, const cw_axi_address *ar, bool ready,
                            cw_error *error) {
    const uint32_t id = 1U << ar->id % CW_MAX_MSHRS;
    if ((protocol->open_reads & id) != 0) {
        return breaks(error, "AR", "must not use the id of a read that is open");
    }
    for (uint32_t n = protocol->writes_closed; n != protocol->writes_opened; n++) {
        if (protocol->write_addresses[n % CW_MAX_MSHRS] == ar->address) {
            return breaks(error, "AR", "must not read a line before the response to its write");
        }
    }
    protocol->open_reads |= ready ? id : 0;
    return CW_OK;
}

cw_status cw_protocol_clock(cw_protocol *protocol, const cw_cycle_inputs *in,
                            const cw_cycle_outputs *out, uint32_t bus_bytes, cw_error *error) {
    const cw_axi_master *axi = &out->axi;
    if (axi->aw.valid && !protocol->aw.valid) {
        protocol->write_addresses[protocol->writes_opened++ % CW_MAX_MSHRS] = axi->aw.address;
    }
    CW_TRY(check_address("AW", &protocol->aw, &axi->aw, in->axi.aw_ready, bus_bytes, error));
    CW_TRY(check_address("AR", &protocol->ar, &axi->ar, in->axi.ar_ready, bus_bytes, error));
    if (axi->aw.valid) {
        protocol->beats_announced = in->axi.aw_ready ? axi->aw.len + 1U : 0;
    }
    if (axi->ar.valid) {
        CW_TRY(check_read(protocol, &axi->ar, in->axi.ar_ready, error));
    }
    if (in->axi.r.valid && in->axi.r.last && axi->r_ready) {
        protocol->open_reads &= ~(1U << in->axi.r.id % CW_MAX_MSHRS);
    }
    protocol->writes_closed += in->axi.b.valid && axi->b_ready;
    CW_TRY(check_write_data(protocol, &axi->w, in->axi.w_ready, bus_bytes, error));
    return check_response(&protocol->rsp, &out->rsp, in->rsp_ready, bus_bytes, error);
}
