// A small virtual platform for the TLM tests: a requester, one or two caches, and a memory.
#ifndef CW_SYSTEMC_TLM_PLATFORM_H
#define CW_SYSTEMC_TLM_PLATFORM_H

#include <clockway/tlm_cache.h>
#include <utility>

using bytes = std::vector<unsigned char>;
using payload = tlm::tlm_generic_payload;
using sc_core::sc_time;

inline sc_time ns(double count) {
    return {count, sc_core::SC_NS};
}

// Every address holds something from the start, so that a missing fill shows.
class flat_memory {
  public:
    unsigned char &operator[](uint64_t address) {
        const auto first = static_cast<unsigned char>(address * 0x9e3779b97f4a7c15 >> 56);
        return touched_.try_emplace(address, first).first->second;
    }

    bytes at(uint64_t address, size_t size) {
        bytes data;
        while (data.size() < size) {
            data.push_back((*this)[address + data.size()]);
        }
        return data;
    }

    size_t bytes_unlike(flat_memory &other) {
        size_t count = 0;
        for (const auto &[address, value] : touched_) {
            count += other[address] != value;
        }
        return count;
    }

  private:
    std::unordered_map<uint64_t, unsigned char> touched_;
};

struct memory : sc_core::sc_module {
    tlm_utils::simple_target_socket<memory, 64> socket{"socket"};
    flat_memory content;
    uint64_t bytes_read = 0, bytes_written = 0;
    std::optional<uint64_t> bad_line; // refuses every transaction that starts there
    bool waits = false;               // in place of annotating its time

    explicit memory(const sc_core::sc_module_name &name) : sc_module(name) {
        socket.register_b_transport(this, &memory::transport);
        socket.register_transport_dbg(this, &memory::copy);
    }

    unsigned copy(payload &request) {
        if (request.get_address() == bad_line) {
            return 0;
        }
        for (unsigned i = 0; i < request.get_data_length(); i++) {
            unsigned char &ours = content[request.get_address() + i];
            unsigned char &theirs = request.get_data_ptr()[i];
            (request.is_write() ? ours : theirs) = request.is_write() ? theirs : ours;
        }
        return request.get_data_length();
    }

    // A read takes its data before the wait and a write lands after it, which is the worst case.
    void transport(payload &request, sc_time &delay) {
        if (request.get_command() == tlm::TLM_IGNORE_COMMAND) {
            request.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
            return;
        }
        bytes_read += request.is_read() ? copy(request) : 0;
        delay += ns(100);
        if (waits) {
            wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
        }
        bytes_written += request.is_write() ? copy(request) : 0;
        request.set_response_status(request.get_address() == bad_line
                                        ? tlm::TLM_ADDRESS_ERROR_RESPONSE
                                        : tlm::TLM_OK_RESPONSE);
    }
};

struct transaction : payload {
    bytes data, enables;
    sc_time delay;

    transaction(cw_kind kind, uint64_t address, bytes content, uint64_t pc = 0)
        : data(std::move(content)) {
        set_command(clockway::tlm_command_of(kind));
        set_address(address);
        set_data_ptr(data.data());
        set_data_length(static_cast<unsigned>(data.size()));
        set_streaming_width(get_data_length());
        if (kind > CW_WRITE || pc != 0) {
            set_extension(new clockway::tlm_access(kind, pc));
        }
    }

    void enable(bytes pattern) {
        enables = std::move(pattern);
        set_byte_enable_ptr(enables.data());
        set_byte_enable_length(static_cast<unsigned>(enables.size()));
    }
};

struct platform : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<platform, 64> socket{"socket"};
    std::optional<clockway::tlm_cache<64>> upper;
    clockway::tlm_cache<64> last;
    memory ram{"ram"};

    platform(const sc_core::sc_module_name &name, const clockway::tlm_cache_config &config,
             const std::optional<clockway::tlm_cache_config> &upper_config = std::nullopt)
        : sc_module(name), last("last", config) {
        if (upper_config) {
            upper.emplace("upper", *upper_config);
            upper->initiator_socket.bind(last.target_socket);
        }
        socket.bind(upper ? upper->target_socket : last.target_socket);
        last.initiator_socket.bind(ram.socket);
        socket.register_nb_transport_bw(this, &platform::take_response);
    }

    tlm::tlm_sync_enum take_response(payload &, tlm::tlm_phase &phase, sc_time &) {
        return phase == tlm::BEGIN_RESP ? tlm::TLM_COMPLETED : tlm::TLM_ACCEPTED;
    }

    tlm::tlm_response_status send(transaction &request) {
        socket->b_transport(request, request.delay);
        return request.get_response_status();
    }

    tlm::tlm_response_status send(cw_kind kind, uint64_t address, const bytes &data = {0}) {
        transaction request(kind, address, data);
        return send(request);
    }

    // Empty if it fails.
    bytes read(uint64_t address, size_t size) {
        transaction request(CW_READ, address, bytes(size));
        return send(request) == tlm::TLM_OK_RESPONSE ? request.data : bytes();
    }

    // As much as debug transport gives.
    bytes peek(uint64_t address, size_t size) {
        transaction request(CW_READ, address, bytes(size));
        request.data.resize(socket->transport_dbg(request));
        return request.data;
    }

    unsigned poke(uint64_t address, const bytes &data) {
        transaction request(CW_WRITE, address, data);
        return socket->transport_dbg(request);
    }

    tlm::tlm_response_status flush() {
        sc_time delay;
        const tlm::tlm_response_status first = upper ? upper->flush(delay) : tlm::TLM_OK_RESPONSE;
        return first == tlm::TLM_OK_RESPONSE ? last.flush(delay) : first;
    }

    uint64_t count(const char *field) const {
        return last.result(field).value();
    }
};

#endif
