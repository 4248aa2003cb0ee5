// A write-back cache for a virtual platform: a loosely timed TLM-2.0 module that holds real data,
// and in which the C model takes every decision. docs/systemc.md describes it.
#ifndef CLOCKWAY_TLM_CACHE_H
#define CLOCKWAY_TLM_CACHE_H

#include <clockway/tlm_lines.h>
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <list>
#include <optional>

namespace clockway {

struct tlm_cache_config {
    uint64_t size = 1 << 20; // bytes
    uint32_t ways = 8;
    uint32_t line = 64;                   // bytes
    std::string policy = "dueling-clock"; // as on the command line
    sc_core::sc_time latency;             // for each line that a transaction touches
};

template <unsigned TargetBits = 32, unsigned InitiatorBits = TargetBits>
class tlm_cache : public sc_core::sc_module {
  public:
    tlm_utils::simple_target_socket<tlm_cache, TargetBits> target_socket{"target_socket"};
    tlm_utils::simple_initiator_socket<tlm_cache, InitiatorBits> initiator_socket{
        "initiator_socket"};

    // Throws std::runtime_error, with the reason, if there can be no such cache.
    tlm_cache(const sc_core::sc_module_name &module_name, const tlm_cache_config &config)
        : sc_module(module_name), latency_(config.latency),
          lines_(name(), config.size, config.ways, config.line, config.policy, initiator_socket) {
        target_socket.register_b_transport(this, &tlm_cache::transport);
        target_socket.register_transport_dbg(this, &tlm_cache::debug);
    }

    // Writes every dirty line to the level below, and returns the first failure. A line whose write
    // failed stays dirty. It may wait, as b_transport may.
    tlm::tlm_response_status flush(sc_core::sc_time &delay) {
        const turn mine(*this);
        mine.await(delay);
        return lines_.flush(delay);
    }

    // A whole-number result field by its name in the JSON output, such as "misses".
    std::optional<uint64_t> result(const char *field) const {
        uint64_t value = 0;
        return cw_cache_result(lines_.cache(), field, &value) ? std::optional(value) : std::nullopt;
    }

    // Dirty victims that the level below refused.
    uint64_t lost_lines() const {
        return lines_.lost_lines();
    }

  private:
    using payload = tlm::tlm_generic_payload;

    // The level below may wait, and another process then call. Callers are served in order of
    // arrival, which sc_mutex does not promise.
    class turn {
      public:
        explicit turn(tlm_cache &cache) : cache_(cache) {
            cache_.callers_.push_back(this);
        }
        turn(const turn &) = delete;
        turn &operator=(const turn &) = delete;

        ~turn() {
            cache_.callers_.remove(this);
            if (!cache_.callers_.empty()) {
                cache_.caller_left_.notify();
            }
        }

        // The time spent in the queue comes off a decoupled caller's lead.
        void await(sc_core::sc_time &delay) const {
            const sc_core::sc_time due = sc_core::sc_time_stamp() + delay;
            while (cache_.callers_.front() != this) {
                sc_core::wait(cache_.caller_left_);
            }
            delay = due - std::min(due, sc_core::sc_time_stamp());
        }

      private:
        tlm_cache &cache_;
    };

    // Empty for an ignore command that asks for nothing.
    static std::optional<tlm_access> access_of(const payload &transaction) {
        const tlm_access *given = transaction.get_extension<tlm_access>();
        if (given != nullptr && tlm_command_of(given->kind) == transaction.get_command()) {
            return *given;
        }
        if (!transaction.is_read() && !transaction.is_write()) {
            return std::nullopt;
        }
        return tlm_access(transaction.is_read() ? CW_READ : CW_WRITE, given ? given->pc : 0);
    }

    // The count of addresses covered. Many initiators leave the streaming width at 0.
    static uint32_t width_of(const payload &transaction) {
        const uint32_t width = transaction.get_streaming_width();
        const uint32_t length = transaction.get_data_length();
        return width == 0 ? length : std::min(width, length);
    }

    static bool is_enabled(const payload &transaction, uint32_t index) {
        const unsigned char *enables = transaction.get_byte_enable_ptr();
        return enables == nullptr ||
               enables[index % transaction.get_byte_enable_length()] != TLM_BYTE_DISABLED;
    }

    static detail::status check(const payload &transaction) {
        if (transaction.get_data_length() == 0) {
            return tlm::TLM_BURST_ERROR_RESPONSE;
        }
        if (transaction.get_address() + (width_of(transaction) - 1) < transaction.get_address()) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        if (transaction.get_byte_enable_ptr() && transaction.get_byte_enable_length() == 0) {
            return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
        }
        const bool moves_data = transaction.is_read() || transaction.is_write();
        return moves_data && transaction.get_data_ptr() == nullptr ? tlm::TLM_GENERIC_ERROR_RESPONSE
                                                                   : tlm::TLM_OK_RESPONSE;
    }

    // Moves the part of a transaction that starts at index `first` of its data and lies in one
    // line.
    detail::status move(payload &transaction, uint32_t first, const cw_access &part,
                        sc_core::sc_time &delay) {
        cw_access reference = part;
        if (part.kind == CW_WRITEBACK) {
            // One with holes does not cover its line, which must then be read.
            for (uint32_t i = 0; i < part.size; i++) {
                reference.size -= is_enabled(transaction, first + i) ? 0 : 1;
            }
        }
        detail::line *line = nullptr;
        const detail::status result = lines_.bring(reference, delay, line);
        if (result != tlm::TLM_OK_RESPONSE) {
            return result;
        }
        unsigned char *ours = line->bytes.data() + lines_.offset_of(part.address);
        unsigned char *theirs = transaction.get_data_ptr() + first;
        const unsigned char *from = transaction.is_write() ? theirs : ours;
        unsigned char *to = transaction.is_write() ? ours : theirs;
        for (uint32_t i = 0; i < part.size; i++) {
            if (is_enabled(transaction, first + i)) {
                to[i] = from[i];
            }
        }
        line->is_dirty = line->is_dirty || transaction.is_write();
        return result;
    }

    detail::status serve(payload &transaction, const tlm_access &access, sc_core::sc_time &delay) {
        const uint32_t length = transaction.get_data_length();
        const uint32_t width = width_of(transaction);
        detail::status result = check(transaction);
        for (uint32_t done = 0; done < length && result == tlm::TLM_OK_RESPONSE;) {
            const uint64_t address = transaction.get_address() + done % width;
            const uint32_t size =
                lines_.size_in_line(address, std::min(length - done, width - done % width));
            delay += latency_;
            result = transaction.get_command() == tlm::TLM_IGNORE_COMMAND
                         ? lines_.maintain(access.kind, address, delay)
                         : move(transaction, done, {address, access.pc, size, access.kind}, delay);
            done += size;
        }
        return result;
    }

    void transport(payload &transaction, sc_core::sc_time &delay) {
        const std::optional<tlm_access> access = access_of(transaction);
        if (!access) {
            transaction.set_response_status(tlm::TLM_OK_RESPONSE);
            return;
        }
        const turn mine(*this);
        mine.await(delay);
        transaction.set_response_status(serve(transaction, *access, delay));
    }

    unsigned debug(payload &transaction) {
        const uint64_t start = transaction.get_address();
        const bool moves_data = transaction.is_read() || transaction.is_write();
        const uint32_t length =
            moves_data && transaction.get_data_ptr() ? transaction.get_data_length() : 0;
        uint32_t done = 0;
        while (done < length && start + done >= start) {
            const uint32_t size = lines_.size_in_line(start + done, length - done);
            const uint32_t moved = lines_.debug(transaction.get_command(), start + done,
                                                transaction.get_data_ptr() + done, size);
            done += moved;
            if (moved < size) {
                break;
            }
        }
        return done;
    }

    sc_core::sc_time latency_;
    detail::line_store lines_;
    std::list<const turn *> callers_; // the first is being served
    sc_core::sc_event caller_left_;
};

} // namespace clockway

#endif
