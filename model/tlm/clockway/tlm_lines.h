// Inside tlm_cache: the data of the lines that the C model says are present, and the traffic with
// the level below that keeps it so.
#ifndef CLOCKWAY_TLM_LINES_H
#define CLOCKWAY_TLM_LINES_H

#include <clockway/tlm_access.h>

#include <algorithm>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <unordered_map>
#include <vector>

namespace clockway::detail {

using status = tlm::tlm_response_status;

struct line {
    std::vector<unsigned char> bytes;
    bool has_data = false; // false while its fill is under way
    bool is_dirty = false;
};

// The level below may wait, so only debug() may be called while another call is under way.
class line_store {
  public:
    using port = sc_core::sc_port_b<tlm::tlm_fw_transport_if<>>;

    line_store(const char *owner, uint64_t size, uint32_t ways, uint32_t line_bytes,
               const std::string &policy, port &below)
        : owner_(owner), line_bytes_(line_bytes), below_(below) {
        cw_cache *cache = nullptr;
        require(cw_cache_create(size, ways, line_bytes, policy.c_str(), &cache, &error_));
        cache_.reset(cache);
        request_.set_extension(new tlm_access);
    }

    const cw_cache *cache() const {
        return cache_.get();
    }

    uint64_t lost_lines() const {
        return lost_lines_;
    }

    uint32_t offset_of(uint64_t address) const {
        return static_cast<uint32_t>(address & (line_bytes_ - 1));
    }

    // How many of the `size` bytes at `address` lie in its line.
    uint32_t size_in_line(uint64_t address, uint32_t size) const {
        return std::min(size, line_bytes_ - offset_of(address));
    }

    // Counts a read or a write within one line, and makes that line present. A write-back whose
    // size is the line's reads nothing from below.
    status bring(const cw_access &reference, sc_core::sc_time &delay, line *&found) {
        const cw_line_outcome outcome = decide(reference);
        if (outcome.evicted) {
            evict(outcome.victim, delay);
        }
        const uint64_t address = reference.address - offset_of(reference.address);
        found = &lines_[address];
        found->bytes.resize(line_bytes_);
        const bool is_overwritten = reference.kind == CW_WRITEBACK && reference.size == line_bytes_;
        if (!found->has_data && !is_overwritten) {
            const tlm_access fill(reference.kind == CW_FETCH ? CW_FETCH : CW_READ, reference.pc);
            const status result = send(fill, address, found->bytes.data(), delay);
            if (result != tlm::TLM_OK_RESPONSE) {
                drop(address);
                return result;
            }
        }
        found->has_data = true;
        return tlm::TLM_OK_RESPONSE;
    }

    // Cleans or invalidates the line of an address, here and in every cache below.
    status maintain(cw_kind kind, uint64_t address, sc_core::sc_time &delay) {
        address -= offset_of(address);
        if (kind == CW_INVALIDATE) {
            drop(address);
        } else if (const status result = clean(address, delay); result != tlm::TLM_OK_RESPONSE) {
            return result;
        }
        std::vector<unsigned char> unused(line_bytes_);
        const status result = send(tlm_access(kind), address, unused.data(), delay);
        // A plain memory may refuse the command, and has nothing to do for it.
        return result == tlm::TLM_COMMAND_ERROR_RESPONSE ? tlm::TLM_OK_RESPONSE : result;
    }

    status flush(sc_core::sc_time &delay) {
        std::vector<uint64_t> dirty;
        for (const auto &[address, held] : lines_) {
            if (held.is_dirty) {
                dirty.push_back(address);
            }
        }
        std::sort(dirty.begin(), dirty.end());
        status first_failure = tlm::TLM_OK_RESPONSE;
        for (const uint64_t address : dirty) {
            const status result = clean(address, delay);
            first_failure = first_failure == tlm::TLM_OK_RESPONSE ? result : first_failure;
        }
        return first_failure;
    }

    // Within one line. Returns the count of bytes done.
    uint32_t debug(tlm::tlm_command command, uint64_t address, unsigned char *data, uint32_t size) {
        line *held = find(address - offset_of(address));
        if (command == tlm::TLM_READ_COMMAND && held != nullptr && held->has_data) {
            std::copy_n(held->bytes.data() + offset_of(address), size, data);
            return size;
        }
        tlm::tlm_generic_payload request;
        describe(request, command, address, data, size);
        uint32_t done = std::min(size, below_->transport_dbg(request));
        if (command == tlm::TLM_WRITE_COMMAND && held != nullptr) {
            // A clean line must stay equal to memory, and so must one whose fill is under way.
            done = held->is_dirty ? size : done;
            std::copy_n(data, done, held->bytes.data() + offset_of(address));
        }
        return done;
    }

  private:
    void require(cw_status result) const {
        if (result != CW_OK) {
            throw std::runtime_error(owner_ + ": " + error_.message);
        }
    }

    cw_line_outcome decide(const cw_access &reference) {
        cw_line_outcome outcome;
        require(cw_cache_access_line(cache_.get(), &reference, &outcome, &error_));
        return outcome;
    }

    line *find(uint64_t address) {
        const auto found = lines_.find(address);
        return found == lines_.end() ? nullptr : &found->second;
    }

    void drop(uint64_t address) {
        decide({address, 0, 1, CW_INVALIDATE});
        lines_.erase(address);
    }

    status write_if_dirty(uint64_t address, sc_core::sc_time &delay) {
        line *held = find(address);
        if (held == nullptr || !held->is_dirty) {
            return tlm::TLM_OK_RESPONSE;
        }
        const status result = send(tlm_access(CW_WRITEBACK), address, held->bytes.data(), delay);
        held->is_dirty = result != tlm::TLM_OK_RESPONSE;
        return result;
    }

    status clean(uint64_t address, sc_core::sc_time &delay) {
        const status result = write_if_dirty(address, delay);
        if (result == tlm::TLM_OK_RESPONSE) {
            decide({address, 0, 1, CW_CLEAN});
        }
        return result;
    }

    // As in the hardware, the access that needs the way is not to blame for a failure.
    void evict(uint64_t address, sc_core::sc_time &delay) {
        const status result = write_if_dirty(address, delay);
        lines_.erase(address);
        if (result != tlm::TLM_OK_RESPONSE) {
            lost_lines_++;
            std::ostringstream message;
            message << owner_ << ": the line at 0x" << std::hex << address
                    << " is lost: its write-back got " << request_.get_response_string();
            SC_REPORT_WARNING("clockway/lost-line", message.str().c_str());
        }
    }

    static void describe(tlm::tlm_generic_payload &request, tlm::tlm_command command,
                         uint64_t address, unsigned char *data, uint32_t size) {
        request.set_command(command);
        request.set_address(address);
        request.set_data_ptr(data);
        request.set_data_length(size);
        request.set_streaming_width(size);
        request.set_dmi_allowed(false);
        request.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
    }

    status send(const tlm_access &access, uint64_t address, unsigned char *data,
                sc_core::sc_time &delay) {
        describe(request_, tlm_command_of(access.kind), address, data, line_bytes_);
        *request_.get_extension<tlm_access>() = access;
        below_->b_transport(request_, delay);
        const status result = request_.get_response_status();
        return result == tlm::TLM_INCOMPLETE_RESPONSE ? tlm::TLM_GENERIC_ERROR_RESPONSE : result;
    }

    std::string owner_;
    uint32_t line_bytes_;
    port &below_;
    std::unique_ptr<cw_cache, void (*)(cw_cache *)> cache_{nullptr, cw_cache_destroy};
    std::unordered_map<uint64_t, line> lines_; // by address
    tlm::tlm_generic_payload request_;         // owns its extension
    uint64_t lost_lines_ = 0;
    cw_error error_{};
};

} // namespace clockway::detail

#endif
