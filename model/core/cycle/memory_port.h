/* The cycle model's AXI4 master. One job writes a line out of a place in the data array, reads a
 * line into that place, or does both in that order. */
#ifndef CW_CORE_CYCLE_MEMORY_PORT_H
#define CW_CORE_CYCLE_MEMORY_PORT_H

#include "core/cycle/config.h"

/* The clocks that the data RAM needs before the first beat of a write. */
enum { CW_PORT_WRITE_DELAY = 2 };

typedef struct {
    bool writes, reads, is_fetch;
    uint64_t write_address, read_address;
    uint64_t place; /* of the line's first byte in the data array */
} cw_port_job;

typedef struct {
    uint64_t place;
    uint32_t write_delay;
    uint32_t write_offset, read_offset; /* of the next beat within the line */
    bool read_waits;                    /* for the victim to leave */
    bool write_failed, read_failed;     /* in the latest job */
} cw_memory_port;

CW_INLINE bool cw_port_is_busy(const cw_axi_master *axi) {
    return axi->b_ready || axi->r_ready;
}

/* It has said all that it has to, and only an answer moves it on. */
CW_INLINE bool cw_port_awaits_answer(const cw_memory_port *port, const cw_axi_master *axi) {
    return cw_port_is_busy(axi) && port->write_delay == 0 && !axi->aw.valid && !axi->w.valid &&
           !axi->ar.valid;
}

/* Sets what is the same in every burst. */
CW_INLINE void cw_port_reset(const cw_cycle_config *config, cw_axi_master *axi) {
    const cw_axi_address burst = {
        .len = (uint8_t)(cw_cycle_line_bytes(config) / config->bus_bytes - 1),
        .size = (uint8_t)cw_clog2(config->bus_bytes),
        .burst = CW_AXI_INCR,
        .cache = CW_AXI_NORMAL_BUFFERABLE};
    axi->aw = burst;
    axi->ar = burst;
    cw_strobes_add(&axi->w.strobes, 0, config->bus_bytes - 1);
}

CW_INLINE void cw_port_start(cw_memory_port *port, cw_axi_master *axi, cw_port_job job) {
    *port = (cw_memory_port){.place = job.place,
                             .write_delay = job.writes ? CW_PORT_WRITE_DELAY : 0,
                             .read_waits = job.reads && job.writes};
    axi->aw.valid = job.writes;
    axi->aw.address = job.write_address;
    axi->b_ready = job.writes;
    axi->ar.valid = job.reads && !job.writes;
    axi->ar.address = job.read_address;
    axi->ar.prot = job.is_fetch ? CW_AXI_INSTRUCTION : 0;
    axi->r_ready = job.reads;
}

CW_INLINE void cw_port_offer_beat(const cw_cycle_config *config, cw_memory_port *port, cw_axi_w *w,
                                  const uint8_t data[]) {
    if (config->has_data) {
        cw_cycle_copy_word(config, w->data.byte, &data[port->place + port->write_offset]);
    }
    port->write_offset += config->bus_bytes;
    w->valid = true;
    w->last = port->write_offset == cw_cycle_line_bytes(config);
}

CW_INLINE void cw_port_clock_write(const cw_cycle_config *config, cw_memory_port *port,
                                   cw_axi_master *axi, const cw_axi_slave *slave,
                                   const uint8_t data[]) {
    axi->aw.valid = axi->aw.valid && !slave->aw_ready;
    if (port->write_delay != 0) {
        if (--port->write_delay == 0) {
            cw_port_offer_beat(config, port, &axi->w, data);
        }
    } else if (axi->w.valid && slave->w_ready) {
        axi->w.valid = false;
        if (!axi->w.last) {
            cw_port_offer_beat(config, port, &axi->w, data);
        }
    }
    if (slave->b.valid) {
        axi->b_ready = false;
        port->write_failed = slave->b.resp >= CW_AXI_SLVERR;
    }
}

CW_INLINE void cw_port_clock_read(const cw_cycle_config *config, cw_memory_port *port,
                                  cw_axi_master *axi, const cw_axi_slave *slave, uint8_t data[]) {
    axi->ar.valid = axi->ar.valid && !slave->ar_ready;
    if (port->read_waits && port->write_delay == 0 && !axi->aw.valid && !axi->w.valid) {
        port->read_waits = false;
        axi->ar.valid = true;
    }
    if (slave->r.valid) {
        if (config->has_data) {
            cw_cycle_copy_word(config, &data[port->place + port->read_offset], slave->r.data.byte);
        }
        port->read_offset = cw_cycle_word_offset(config, port->read_offset + config->bus_bytes);
        port->read_failed = port->read_failed || slave->r.resp >= CW_AXI_SLVERR;
        axi->r_ready = !slave->r.last;
    }
}

CW_INLINE void cw_port_clock(const cw_cycle_config *config, cw_memory_port *port,
                             cw_axi_master *axi, const cw_axi_slave *slave, uint8_t data[]) {
    if (axi->b_ready) {
        cw_port_clock_write(config, port, axi, slave, data);
    }
    if (axi->r_ready) {
        cw_port_clock_read(config, port, axi, slave, data);
    }
}

#endif
