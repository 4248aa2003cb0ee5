// What a cache wants to know of a transaction, beyond the generic payload.
#ifndef CLOCKWAY_TLM_ACCESS_H
#define CLOCKWAY_TLM_ACCESS_H

#include <clockway/clockway.h>
#include <tlm>

namespace clockway {

// An ignorable extension. A kind that does not go with the payload's command is disregarded.
struct tlm_access : tlm::tlm_extension<tlm_access> {
    cw_kind kind = CW_READ;
    uint64_t pc = 0; // 0 where unknown

    tlm_access() = default;
    explicit tlm_access(cw_kind access_kind, uint64_t access_pc = 0)
        : kind(access_kind), pc(access_pc) {}

    tlm::tlm_extension_base *clone() const override {
        return new tlm_access(*this);
    }

    void copy_from(const tlm::tlm_extension_base &other) override {
        *this = static_cast<const tlm_access &>(other);
    }
};

// The command that carries a kind of access.
inline tlm::tlm_command tlm_command_of(cw_kind kind) {
    switch (kind) {
    case CW_READ:
    case CW_FETCH:
        return tlm::TLM_READ_COMMAND;
    case CW_WRITE:
    case CW_WRITEBACK:
        return tlm::TLM_WRITE_COMMAND;
    default:
        return tlm::TLM_IGNORE_COMMAND;
    }
}

} // namespace clockway

#endif
