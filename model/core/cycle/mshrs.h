/* The cycle model's miss registers, and its AXI4 read channels. */
#ifndef CW_CORE_CYCLE_MSHRS_H
#define CW_CORE_CYCLE_MSHRS_H

#include "core/cycle/config.h"

enum { CW_NO_MSHR = CW_MAX_MSHRS };

typedef struct {
    cw_slot slot;
    uint32_t offset; /* of the refill's next beat within the line */
    uint32_t parked; /* beats on it */
} cw_mshr;

typedef struct {
    cw_mshr each[CW_MAX_MSHRS];
    uint64_t refilling, failed, awaited; /* masks of MSHRs; the last, those with parked beats */
    /* The MSHR of the R beat that is landing, as a mask; the same if it is the last, or failed. */
    uint64_t landing, landing_last, landing_failed;
} cw_mshrs;

CW_INLINE uint64_t cw_mshrs_busy(const cw_mshrs *mshrs) {
    return mshrs->refilling | mshrs->failed | mshrs->awaited;
}

CW_INLINE uint64_t cw_mshrs_free(const cw_cycle_config *config, const cw_mshrs *mshrs) {
    return ~cw_mshrs_busy(mshrs) & cw_low_bits(config->mshrs);
}

/* The busy MSHR that has a slot, or CW_NO_MSHR. */
CW_INLINE uint32_t cw_mshrs_owner(const cw_mshrs *mshrs, cw_slot slot) {
    const uint64_t busy = cw_mshrs_busy(mshrs);
    for (uint32_t n = 0; n < CW_MAX_MSHRS && busy >> n != 0; n++) {
        if ((busy & cw_bit(n)) != 0 && cw_same_slot(mshrs->each[n].slot, slot)) {
            return n;
        }
    }
    return CW_NO_MSHR;
}

CW_INLINE void cw_mshrs_start(cw_mshrs *mshrs, cw_axi_address *ar, uint32_t n, cw_traffic traffic) {
    mshrs->each[n] = (cw_mshr){.slot = traffic.slot};
    mshrs->refilling |= cw_bit(n);
    ar->valid = true;
    ar->id = n;
    ar->address = traffic.read_address;
    ar->prot = traffic.is_fetch ? CW_AXI_INSTRUCTION : 0;
}

/* A word may go into the array at once: its victim has been copied out, and its readers wait. */
CW_INLINE void cw_mshrs_clock(const cw_cycle_config *config, cw_mshrs *mshrs, cw_axi_master *axi,
                              const cw_axi_slave *slave, uint8_t data[]) {
    mshrs->refilling &= ~mshrs->landing_last;
    mshrs->failed |= mshrs->landing_failed;
    mshrs->landing = mshrs->landing_last = mshrs->landing_failed = 0;
    axi->ar.valid = axi->ar.valid && !slave->ar_ready;
    if (slave->r.valid && axi->r_ready) {
        const uint32_t n = slave->r.id % CW_MAX_MSHRS;
        cw_mshr *mshr = &mshrs->each[n];
        if (config->has_data) {
            cw_cycle_copy_word(config, &data[cw_cycle_place(config, mshr->slot) + mshr->offset],
                               slave->r.data.byte);
        }
        mshr->offset = cw_cycle_word_offset(config, mshr->offset + config->bus_bytes);
        mshrs->landing = cw_bit(n);
        mshrs->landing_last = slave->r.last ? cw_bit(n) : 0;
        mshrs->landing_failed = slave->r.resp >= CW_AXI_SLVERR ? cw_bit(n) : 0;
    }
}

#endif
