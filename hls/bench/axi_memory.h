/* An AXI4 slave on the `memory` port of a Verilated design, over the bench's memory. */
#ifndef CW_HLS_BENCH_AXI_MEMORY_H
#define CW_HLS_BENCH_AXI_MEMORY_H

#include "Vtop.h"
#include "hls/bench/device.h"

#include <array>
#include <cstring>
#include <deque>
#include <random>

class AxiMemory {
  public:
    AxiMemory(Vtop &top, uint64_t latency, unsigned stall_percent)
        : top(top), latency(latency), stall_percent(stall_percent) {}

    /* Sets the design's inputs for this clock. */
    void drive() {
        top.m_axi_memory_arready = !stalls();
        top.m_axi_memory_awready = !stalls();
        top.m_axi_memory_wready = !stalls();
        if (!read_is_offered && !reads.empty() && reads.front().due <= now && !stalls()) {
            const Burst &burst = reads.front();
            auto *lanes = reinterpret_cast<uint8_t *>(&top.m_axi_memory_rdata);
            memory_read(burst.address, lanes + burst.address % bus_bytes, burst.beat_bytes);
            top.m_axi_memory_rlast = burst.beats == 1;
            read_is_offered = true;
        }
        top.m_axi_memory_rvalid = read_is_offered;
        top.m_axi_memory_bvalid = !responses_due.empty() && responses_due.front() <= now;
    }

    /* Takes the transfers of this clock, just before its edge. */
    void sample() {
        now++;
        if (top.m_axi_memory_rvalid && top.m_axi_memory_rready) {
            read_is_offered = false;
            end_beat(reads);
        }
        if (top.m_axi_memory_bvalid && top.m_axi_memory_bready) {
            responses_due.pop_front();
        }
        if (top.m_axi_memory_arvalid && top.m_axi_memory_arready) {
            reads.push_back({top.m_axi_memory_araddr, 1U << top.m_axi_memory_arsize,
                             top.m_axi_memory_arlen + 1U, now + latency});
        }
        if (top.m_axi_memory_awvalid && top.m_axi_memory_awready) {
            writes.push_back({top.m_axi_memory_awaddr, 1U << top.m_axi_memory_awsize,
                              top.m_axi_memory_awlen + 1U, now});
        }
        if (top.m_axi_memory_wvalid && top.m_axi_memory_wready) {
            WriteBeat &beat = write_beats.emplace_back();
            std::memcpy(beat.lanes.data(), &top.m_axi_memory_wdata, bus_bytes);
            std::memcpy(beat.strobes.data(), &top.m_axi_memory_wstrb, beat.strobes.size());
        }
        if (!writes.empty() && !write_beats.empty()) {
            store(writes.front(), write_beats.front());
            write_beats.pop_front();
            if (end_beat(writes)) {
                responses_due.push_back(now + latency);
            }
        }
    }

  private:
    static constexpr size_t bus_bytes = sizeof(Vtop::m_axi_memory_rdata);

    struct Burst {
        uint64_t address;
        unsigned beat_bytes, beats;
        uint64_t due;
    };

    struct WriteBeat {
        std::array<uint8_t, bus_bytes> lanes;
        std::array<uint8_t, (bus_bytes + 7) / 8> strobes;
    };

    bool stalls() {
        return random() % 100 < stall_percent;
    }

    /* Returns true at the end of the burst. */
    static bool end_beat(std::deque<Burst> &bursts) {
        bursts.front().address += bursts.front().beat_bytes;
        if (--bursts.front().beats != 0) {
            return false;
        }
        bursts.pop_front();
        return true;
    }

    /* One write for each run of strobes. */
    static void store(const Burst &burst, const WriteBeat &beat) {
        const uint64_t base = burst.address - burst.address % bus_bytes;
        size_t first = 0;
        for (size_t lane = 0; lane <= bus_bytes; lane++) {
            if (lane == bus_bytes || !((beat.strobes[lane / 8] >> lane % 8) & 1)) {
                if (lane > first) {
                    memory_write(base + first, &beat.lanes[first], lane - first);
                }
                first = lane + 1;
            }
        }
    }

    Vtop &top;
    const uint64_t latency;
    const unsigned stall_percent;
    std::minstd_rand random;
    uint64_t now = 0;
    bool read_is_offered = false;
    std::deque<Burst> reads, writes;
    std::deque<WriteBeat> write_beats;
    std::deque<uint64_t> responses_due;
};

#endif
