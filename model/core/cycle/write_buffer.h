/* The cycle model's write-back buffer, and its AXI4 write channels. */
#ifndef CW_CORE_CYCLE_WRITE_BUFFER_H
#define CW_CORE_CYCLE_WRITE_BUFFER_H

#include "core/cycle/config.h"

/* The clocks that the data RAM needs before the first beat of a write. */
enum { CW_WRITE_DELAY = 2 };

typedef struct {
    uint8_t line[CW_MAX_BURST_BYTES];
    uint32_t unloading; /* clocks of it that are left, this one too */
    uint32_t delay;
    uint32_t offset;                  /* of the next beat within the line */
    uint64_t addresses[CW_MAX_MSHRS]; /* of the open writes, by their count */
    uint32_t started, ended;          /* counts of writes */
    bool failed;                      /* the latest to end */
} cw_write_buffer;

CW_INLINE uint32_t cw_writes_open(const cw_write_buffer *buffer) {
    return buffer->started - buffer->ended;
}

CW_INLINE bool cw_write_is_open(const cw_write_buffer *buffer, uint64_t address) {
    for (uint32_t i = 0; i < CW_MAX_MSHRS && i < cw_writes_open(buffer); i++) {
        if (buffer->addresses[(buffer->ended + i) % CW_MAX_MSHRS] == address) {
            return true;
        }
    }
    return false;
}

CW_INLINE bool cw_write_is_sending(const cw_write_buffer *buffer, const cw_axi_master *axi) {
    return axi->aw.valid || axi->w.valid || buffer->delay != 0;
}

CW_INLINE void cw_write_start(const cw_cycle_config *config, cw_write_buffer *buffer,
                              cw_axi_address *aw, cw_traffic traffic, const uint8_t data[]) {
    const uint32_t line_bytes = cw_cycle_line_bytes(config);
    const uint64_t place = cw_cycle_place(config, traffic.slot);
    for (uint32_t i = 0; config->has_data && i < line_bytes; i++) {
        buffer->line[i] = data[place + i];
    }
    buffer->unloading = cw_cycle_beats(config) - 1;
    buffer->delay = CW_WRITE_DELAY;
    buffer->offset = 0;
    buffer->addresses[buffer->started++ % CW_MAX_MSHRS] = traffic.write_address;
    aw->valid = true;
    aw->address = traffic.write_address;
}

CW_INLINE void cw_write_offer_beat(const cw_cycle_config *config, cw_write_buffer *buffer,
                                   cw_axi_w *w) {
    if (config->has_data) {
        cw_cycle_copy_word(config, w->data.byte, &buffer->line[buffer->offset]);
    }
    buffer->offset += config->bus_bytes;
    w->valid = true;
    w->last = buffer->offset == cw_cycle_line_bytes(config);
}

CW_INLINE void cw_write_clock(const cw_cycle_config *config, cw_write_buffer *buffer,
                              cw_axi_master *axi, const cw_axi_slave *slave) {
    buffer->unloading -= buffer->unloading != 0;
    axi->aw.valid = axi->aw.valid && !slave->aw_ready;
    if (buffer->delay != 0) {
        if (--buffer->delay == 0) {
            cw_write_offer_beat(config, buffer, &axi->w);
        }
    } else if (axi->w.valid && slave->w_ready) {
        axi->w.valid = false;
        if (!axi->w.last) {
            cw_write_offer_beat(config, buffer, &axi->w);
        }
    }
    if (slave->b.valid) {
        buffer->ended++;
        buffer->failed = slave->b.resp >= CW_AXI_SLVERR;
    }
}

#endif
