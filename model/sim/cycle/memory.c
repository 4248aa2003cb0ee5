/* The AXI4 memory behind the cycle model and the RTL. */
#include "sim/cycle/memory.h"

#include <string.h>

static void end_burst(cw_burst *burst) {
    burst->has_address = false;
    burst->is_offered = false;
    burst->offset = 0;
    burst->due = CW_NO_CLOCK;
}

static void take_address(cw_burst *burst, const cw_axi_address *channel) {
    burst->has_address = true;
    burst->address = channel->address;
    burst->id = channel->id;
}

static bool fails(cw_memory *memory, uint32_t percent) {
    return percent != 0 && cw_rand_below(&memory->random, 100) < percent;
}

static uint8_t response_code(cw_memory *memory, bool failed) {
    return failed ? (uint8_t)(CW_AXI_SLVERR + cw_rand_below(&memory->random, 2)) : CW_AXI_OKAY;
}

void cw_memory_reset(cw_memory *memory) {
    end_burst(&memory->read);
    end_burst(&memory->write);
}

static void drive_write(const cw_cycle_config *config, cw_memory *memory,
                        const cw_axi_master *master, cw_axi_slave *slave, const cw_stalls *stalls) {
    const bool has_address = memory->write.has_address;
    const bool has_data = memory->write.offset == cw_cycle_line_bytes(config);
    slave->aw_ready = !has_address && !cw_stalled(stalls, CW_STALL_AW);
    slave->w_ready = !has_data && !cw_stalled(stalls, CW_STALL_W);
    if (memory->manner.write_order == CW_TAKES_ADDRESS_FIRST) {
        slave->aw_ready = slave->aw_ready && master->aw.valid && master->w.valid;
        slave->w_ready = slave->w_ready && has_address;
    } else if (memory->manner.write_order == CW_TAKES_DATA_FIRST) {
        slave->w_ready = slave->w_ready && master->aw.valid && master->w.valid;
        slave->aw_ready = slave->aw_ready && has_data;
    }
}

/* An idle B or R channel shows an error, which would do harm if the cache believed it. */
static void drive_b(cw_memory *memory, cw_axi_b *b, bool may_answer) {
    cw_burst *write = &memory->write;
    write->is_offered = b->valid = may_answer;
    b->id = write->id;
    b->resp = may_answer ? response_code(memory, fails(memory, memory->manner.write_error_percent))
                         : CW_AXI_DECERR;
}

static void drive_r(const cw_cycle_config *config, cw_memory *memory, cw_axi_r *r,
                    bool may_answer) {
    cw_burst *read = &memory->read;
    read->is_offered = r->valid = may_answer;
    r->id = read->id;
    r->last = !may_answer || read->offset + config->bus_bytes == cw_cycle_line_bytes(config);
    r->resp =
        may_answer ? response_code(memory, read->offset == memory->failing_offset) : CW_AXI_DECERR;
    if (may_answer && config->has_data) {
        cw_cycle_copy_word(config, r->data.byte, read->line + read->offset);
    }
}

void cw_memory_drive(const cw_cycle_config *config, cw_memory *memory, const cw_axi_master *master,
                     cw_axi_slave *slave, const cw_stalls *stalls, uint64_t now) {
    drive_write(config, memory, master, slave, stalls);
    slave->ar_ready = !memory->read.has_address && !cw_stalled(stalls, CW_STALL_AR);
    if (!memory->write.is_offered) {
        drive_b(memory, &slave->b, now >= memory->write.due && !cw_stalled(stalls, CW_STALL_B));
    }
    if (!memory->read.is_offered) {
        drive_r(config, memory, &slave->r,
                now >= memory->read.due && !cw_stalled(stalls, CW_STALL_R));
    }
}

static void clock_read(const cw_cycle_config *config, cw_memory *memory,
                       const cw_axi_master *master, const cw_axi_slave *slave, uint64_t now) {
    cw_burst *read = &memory->read;
    if (master->ar.valid && slave->ar_ready) {
        take_address(read, &master->ar);
        read->due = now + 1 + memory->manner.read_latency;
        memory->failing_offset = fails(memory, memory->manner.read_error_percent)
                                     ? cw_cycle_word_offset(config, cw_rand(&memory->random))
                                     : CW_MAX_BURST_BYTES;
        if (config->has_data) {
            cw_image_read(&memory->image, read->address, cw_cycle_line_bytes(config), read->line);
        }
    }
    if (slave->r.valid && master->r_ready) {
        read->is_offered = false;
        read->offset += config->bus_bytes;
        if (slave->r.last) {
            end_burst(read);
        }
    }
}

cw_status cw_memory_clock(const cw_cycle_config *config, cw_memory *memory,
                          const cw_axi_master *master, const cw_axi_slave *slave, uint64_t now,
                          cw_error *error) {
    const uint32_t line_bytes = cw_cycle_line_bytes(config);
    cw_burst *write = &memory->write;
    clock_read(config, memory, master, slave, now);
    if (master->aw.valid && slave->aw_ready) {
        take_address(write, &master->aw);
    }
    if (master->w.valid && slave->w_ready) {
        if (config->has_data) {
            cw_cycle_copy_word(config, write->line + write->offset, master->w.data.byte);
        }
        write->offset += config->bus_bytes;
    }
    if (write->has_address && write->offset == line_bytes && write->due == CW_NO_CLOCK) {
        write->due = now + 1 + memory->manner.write_latency;
    }
    if (slave->b.valid && master->b_ready) {
        end_burst(write);
        if (config->has_data) {
            uint8_t *line = cw_image_edit(&memory->image, write->address / line_bytes);
            if (!line) {
                return cw_out_of_memory(error);
            }
            memcpy(line, write->line, line_bytes);
        }
    }
    return CW_OK;
}
