// The pin-level bench: the cycle model and the RTL share a clock and their input signals, and their
// output signals are compared before every rising edge. It prints the counters on the RTL's pins.
//
//   pin_bench TRACE LIMIT MEM-LATENCY STALL-PERCENT
#include "cycle_model.h"

#include "Vrtl_clockway_cache.h"

namespace {

using parameters = Vrtl_clockway_cache;
constexpr cw_pin_hardware hardware = {
    parameters::SETS,      parameters::WAYS,  parameters::LINE_BYTES, parameters::BUS_BITS,
    parameters::ADDR_BITS, parameters::MSHRS, "dueling-clock"};

template <typename Value>
using wire = sc_core::sc_signal<Value>;

struct output_wires : sc_core::sc_module, output_pins<wire> {
    explicit output_wires(const sc_core::sc_module_name &name) : sc_module(name) {}
};

SC_MODULE(bench) {
    sc_core::sc_clock clock{"clock", 10, sc_core::SC_NS};
    input_pins<wire> inputs;
    output_wires from_model{"from_model"}, from_rtl{"from_rtl"};
    cycle_model model{"model", hardware};
    Vrtl rtl{"rtl"};

    cw_pin_traffic traffic{};
    uint64_t clocks = 0;
    cw_status status = CW_FAILED;
    cw_error error{"the replay did not end"};

    SC_CTOR(bench) {
        connect(model, from_model);
        connect(rtl, from_rtl);
        SC_THREAD(replay);
        set_stack_size(1 << 20);
    }

    template <typename Cache>
    void connect(Cache & cache, output_wires & outputs) {
        cache.clk_i(clock);
        inputs.bind_inputs(cache);
        outputs.bind_outputs(cache);
    }

    void replay() {
        traffic.context = this;
        traffic.drive = [](void *self, const cw_cycle_inputs *in, const cw_cycle_outputs *expected,
                           cw_error *) {
            return static_cast<bench *>(self)->run_clock(*in, *expected);
        };
        status = cw_pin_replay(&hardware, traffic, &error);
        wait(clock.negedge_event()); // for the last edge's outputs
        sc_core::sc_pause();
    }

    cw_status run_clock(const cw_cycle_inputs &in, const cw_cycle_outputs &expected) {
        inputs.write_inputs(in);
        wait(clock.posedge_event());
        // Signals keep their old values until the edge's processes have all run.
        if (in.reset_n) {
            const cw_cycle_outputs modelled = from_model.read_outputs();
            const cw_cycle_outputs found = from_rtl.read_outputs();
            CW_TRY(cw_pin_compare(&modelled, &found, hardware.bus_bits, &error));
            // The requester and the memory answered these, so the pins must carry them too.
            CW_TRY(cw_pin_compare(&expected, &found, hardware.bus_bits, &error));
        }
        clocks++;
        return CW_OK;
    }
};

void print_counters(const output_wires &pins) {
#define CW_OUTPUT(port, field, subject)                                                            \
    if (std::string(#field).find("count.") == 0) {                                                 \
        std::cout << #port " " << pins.port.read() << '\n';                                        \
    }
#include "cosim/harness/outputs.def"
#undef CW_OUTPUT
}

} // namespace

int sc_main(int argc, char *argv[]) {
    if (argc != 5) {
        std::cerr << "Usage: pin_bench TRACE LIMIT MEM-LATENCY STALL-PERCENT\n";
        return CW_BAD_CALL;
    }
    Verilated::defaultContextp()->threads(1);
    Verilated::randReset(2); // registers and RAMs start with random bits
    Verilated::randSeed(1);
    bench top("top");
    top.traffic.trace = argv[1];
    top.traffic.limit = std::stoull(argv[2]);
    top.traffic.mem_latency = static_cast<uint32_t>(std::stoul(argv[3]));
    top.traffic.stall_percent = static_cast<uint32_t>(std::min(std::stoul(argv[4]), 99UL));
    sc_core::sc_start();
    top.rtl.final();
    if (top.status != CW_OK) {
        std::cerr << "stopped in clock " << top.clocks << ":\n" << top.error.message << '\n';
        return top.status;
    }
    print_counters(top.from_rtl);
    std::cout << "clocks " << top.clocks << '\n';
    return CW_OK;
}
