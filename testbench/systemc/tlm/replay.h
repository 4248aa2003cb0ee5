// Replays a trace with random data, and holds every byte to a flat memory. Debug reads and writes
// come between the accesses, so the counts that it prints equal sim's only if they change nothing.
#ifndef CW_SYSTEMC_TLM_REPLAY_H
#define CW_SYSTEMC_TLM_REPLAY_H

#include "platform.h"

#include "base/random.h"

class replay {
  public:
    explicit replay(platform &system) : system_(system) {}

    // Throws at the first fault.
    void run(const char *path, uint64_t limit) {
        cw_error error{};
        cw_trace *opened = nullptr;
        expect(cw_trace_open(path, nullptr, 64, &opened, &error) == CW_OK, error.message);
        const std::unique_ptr<cw_trace, void (*)(cw_trace *)> trace(opened, cw_trace_close);
        for (bool found = true; found && done_ < limit; done_++) {
            cw_access access;
            expect(cw_trace_next(trace.get(), &access, &found, &error) == CW_OK, error.message);
            if (found) {
                play(access);
            }
        }
        print_counts();
        expect(system_.flush() == tlm::TLM_OK_RESPONSE, "the flush failed");
        expect(flat_.bytes_unlike(system_.ram.content) == 0 &&
                   system_.ram.content.bytes_unlike(flat_) == 0,
               "memory differs after the flush");
    }

  private:
    void expect(bool holds, const char *otherwise) const {
        if (!holds) {
            throw std::runtime_error("access " + std::to_string(done_ + 1) + ": " + otherwise);
        }
    }

    bytes random_bytes(size_t size) {
        bytes data(size);
        for (unsigned char &byte : data) {
            byte = static_cast<unsigned char>(cw_rand(&random_));
        }
        return data;
    }

    void store(uint64_t address, const bytes &data) {
        for (const unsigned char byte : data) {
            flat_[address++] = byte;
        }
    }

    void play(const cw_access &access) {
        transaction request(access.kind, access.address, random_bytes(std::max(access.size, 1U)),
                            access.pc);
        expect(system_.send(request) == tlm::TLM_OK_RESPONSE, "it failed");
        time_ += request.delay;
        if (request.is_write()) {
            store(access.address, request.data);
        } else if (request.is_read()) {
            expect(request.data == flat_.at(access.address, request.data.size()), "wrong data");
        }

        const uint64_t nearby = access.address + cw_rand(&random_) % 512 - 256;
        if (done_ % 128 == 0) {
            expect(system_.peek(nearby, 100) == flat_.at(nearby, 100), "wrong debug data");
        } else if (done_ % 128 == 64) {
            const bytes data = random_bytes(20);
            expect(system_.poke(nearby, data) == data.size(), "a debug write fell short");
            store(nearby, data);
        }
    }

    // The traffic is as the memory saw it.
    void print_counts() const {
        for (const char *field :
             {"reads", "read_misses", "writes", "write_misses", "fetches", "fetch_misses",
              "writebacks_in", "writeback_in_misses", "evictions", "writebacks", "dirty_at_end"}) {
            std::cout << field << ' ' << system_.count(field) << '\n';
        }
        std::cout << "bytes_from_memory " << system_.ram.bytes_read << '\n'
                  << "bytes_to_memory " << system_.ram.bytes_written << '\n'
                  << "nanoseconds " << time_.value() / ns(1).value() << '\n';
    }

    platform &system_;
    flat_memory flat_;
    uint64_t random_ = 1, done_ = 0;
    sc_time time_;
};

#endif
