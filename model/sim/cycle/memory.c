/* The AXI4 memory behind the cycle model and the RTL. */
#include "sim/cycle/memory.h"

#include <string.h>

static uint64_t due_clock(cw_memory *memory, uint64_t now, uint32_t latency) {
    const uint32_t jitter = memory->manner.jitter;
    return now + 1 + latency + (jitter != 0 ? cw_rand_below(&memory->random, jitter + 1) : 0);
}

static bool fails(cw_memory *memory, uint32_t percent) {
    return percent != 0 && cw_rand_below(&memory->random, 100) < percent;
}

static uint8_t response_code(cw_memory *memory, bool failed) {
    return failed ? (uint8_t)(CW_AXI_SLVERR + cw_rand_below(&memory->random, 2)) : CW_AXI_OKAY;
}

void cw_memory_reset(cw_memory *memory) {
    memory->open_reads = 0;
    memory->arrived = memory->answered = memory->write_offset = 0;
    memory->has_write_address = memory->offers_b = memory->offers_r = false;
}

static uint64_t write_due(const cw_memory *memory) {
    return memory->arrived != memory->answered ? memory->writes[memory->answered % CW_MAX_MSHRS].due
                                               : CW_NO_CLOCK;
}

uint64_t cw_memory_next_answer(const cw_memory *memory) {
    uint64_t first = write_due(memory);
    for (uint64_t open = memory->open_reads; open != 0; open &= open - 1) {
        const uint64_t due = memory->reads[cw_lowest_bit(open)].due;
        first = due < first ? due : first;
    }
    return first;
}

/* The read to answer in this clock, or NULL. */
static const cw_burst *choose_read(cw_memory *memory, uint64_t now) {
    const cw_burst *chosen = NULL;
    uint32_t candidates = 0;
    for (uint64_t open = memory->open_reads; open != 0; open &= open - 1) {
        const cw_burst *read = &memory->reads[cw_lowest_bit(open)];
        if (read->due <= now &&
            (memory->manner.jitter != 0 ? cw_rand_below(&memory->random, ++candidates) == 0
                                        : !chosen || read->due < chosen->due)) {
            chosen = read;
        }
    }
    return chosen;
}

static void drive_write(const cw_cycle_config *config, cw_memory *memory,
                        const cw_axi_master *master, cw_axi_slave *slave, const cw_stalls *stalls) {
    const bool has_room = memory->arrived - memory->answered < CW_MAX_MSHRS;
    const bool has_address = memory->has_write_address;
    const bool has_data = memory->write_offset == cw_cycle_line_bytes(config);
    slave->aw_ready = has_room && !has_address && !cw_stalled(stalls, CW_STALL_AW);
    slave->w_ready = has_room && !has_data && !cw_stalled(stalls, CW_STALL_W);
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
    memory->offers_b = b->valid = may_answer;
    b->id = memory->writes[memory->answered % CW_MAX_MSHRS].id;
    b->resp = may_answer ? response_code(memory, fails(memory, memory->manner.write_error_percent))
                         : CW_AXI_DECERR;
}

static void drive_r(const cw_cycle_config *config, cw_memory *memory, cw_axi_r *r,
                    const cw_burst *read) {
    memory->offers_r = r->valid = read != NULL;
    if (!read) {
        r->last = true;
        r->resp = CW_AXI_DECERR;
        return;
    }
    r->id = read->id;
    r->last = read->offset + config->bus_bytes == cw_cycle_line_bytes(config);
    r->resp = response_code(memory, read->offset == read->failing_offset);
    if (config->has_data) {
        cw_cycle_copy_word(config, r->data.byte, read->line + read->offset);
    }
}

void cw_memory_drive(const cw_cycle_config *config, cw_memory *memory, const cw_axi_master *master,
                     cw_axi_slave *slave, const cw_stalls *stalls, uint64_t now) {
    drive_write(config, memory, master, slave, stalls);
    slave->ar_ready = !cw_stalled(stalls, CW_STALL_AR);
    if (!memory->offers_b) {
        drive_b(memory, &slave->b, now >= write_due(memory) && !cw_stalled(stalls, CW_STALL_B));
    }
    if (!memory->offers_r) {
        drive_r(config, memory, &slave->r,
                cw_stalled(stalls, CW_STALL_R) ? NULL : choose_read(memory, now));
    }
}

static void clock_reads(const cw_cycle_config *config, cw_memory *memory,
                        const cw_axi_master *master, const cw_axi_slave *slave, uint64_t now) {
    if (slave->r.valid && master->r_ready) {
        memory->offers_r = false;
        memory->reads[slave->r.id % CW_MAX_MSHRS].offset += config->bus_bytes;
        memory->open_reads &= ~(slave->r.last ? cw_bit(slave->r.id % CW_MAX_MSHRS) : 0);
    }
    if (master->ar.valid && slave->ar_ready) {
        cw_burst *read = &memory->reads[master->ar.id % CW_MAX_MSHRS];
        memory->open_reads |= cw_bit(master->ar.id % CW_MAX_MSHRS);
        read->address = master->ar.address;
        read->id = master->ar.id;
        read->offset = 0;
        read->due = due_clock(memory, now, memory->manner.read_latency);
        read->failing_offset = fails(memory, memory->manner.read_error_percent)
                                   ? cw_cycle_word_offset(config, cw_rand(&memory->random))
                                   : CW_MAX_BURST_BYTES;
        if (config->has_data) {
            cw_image_read(&memory->image, read->address, cw_cycle_line_bytes(config), read->line);
        }
    }
}

static void take_write(const cw_cycle_config *config, cw_memory *memory,
                       const cw_axi_master *master, const cw_axi_slave *slave, uint64_t now) {
    cw_burst *write = &memory->writes[memory->arrived % CW_MAX_MSHRS];
    if (master->aw.valid && slave->aw_ready) {
        memory->has_write_address = true;
        write->address = master->aw.address;
        write->id = master->aw.id;
    }
    if (master->w.valid && slave->w_ready) {
        if (config->has_data) {
            cw_cycle_copy_word(config, write->line + memory->write_offset, master->w.data.byte);
        }
        memory->write_offset += config->bus_bytes;
    }
    if (memory->has_write_address && memory->write_offset == cw_cycle_line_bytes(config)) {
        write->due = due_clock(memory, now, memory->manner.write_latency);
        memory->arrived++;
        memory->has_write_address = false;
        memory->write_offset = 0;
    }
}

cw_status cw_memory_clock(const cw_cycle_config *config, cw_memory *memory,
                          const cw_axi_master *master, const cw_axi_slave *slave, uint64_t now,
                          cw_error *error) {
    const uint32_t line_bytes = cw_cycle_line_bytes(config);
    clock_reads(config, memory, master, slave, now);
    take_write(config, memory, master, slave, now);
    if (slave->b.valid && master->b_ready) {
        const cw_burst *write = &memory->writes[memory->answered++ % CW_MAX_MSHRS];
        memory->offers_b = false;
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
