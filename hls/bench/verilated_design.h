/* Clocks a design that Bambu made, from its start to its done. */
#ifndef CW_HLS_BENCH_VERILATED_DESIGN_H
#define CW_HLS_BENCH_VERILATED_DESIGN_H

#include "hls/bench/axi_memory.h"

#include <cinttypes>
#include <cstdlib>

class Design {
  public:
    /* The environment may set MEM_LATENCY and STALL, as the Makefile does. */
    Design() : memory(top, setting("MEM_LATENCY"), static_cast<unsigned>(setting("STALL"))) {
        top.reset = 0; /* active low */
        clock([] {});
        clock([] {});
        top.reset = 1;
    }

    /* Returns the clocks that the call took, with those of its start and its done. `observe` sees
     * the outputs of each. */
    template <typename Observer>
    uint64_t call(uint64_t patience, Observer observe) {
        uint64_t clocks = 0;
        for (bool done = false; !done; clocks++) {
            if (clocks == patience) {
                bench_fail("it is not done after %" PRIu64 " clocks", patience);
            }
            top.start_port = clocks == 0;
            clock([&] {
                observe();
                done = top.done_port;
            });
        }
        return clocks;
    }

    static uint64_t setting(const char *name) {
        const char *text = std::getenv(name);
        return text ? std::strtoull(text, nullptr, 10) : 0;
    }

    VerilatedContext context;
    Vtop top{&context};

  private:
    template <typename Observer>
    void clock(Observer observe) {
        memory.drive();
        top.clock = 0;
        top.eval();
        observe();
        if (top.reset) {
            memory.sample();
        }
        top.clock = 1;
        top.eval();
    }

    AxiMemory memory;
};

#endif
