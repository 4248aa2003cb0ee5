// The cycle model as a SystemC module, with the ports of the Verilated RTL.
#ifndef CW_SYSTEMC_PINS_CYCLE_MODEL_H
#define CW_SYSTEMC_PINS_CYCLE_MODEL_H

#include "pins.h"

#include <stdexcept>

SC_MODULE(cycle_model), input_pins<sc_core::sc_in>, output_pins<sc_core::sc_out> {
    sc_core::sc_in<bool> clk_i{"clk_i"};

    SC_HAS_PROCESS(cycle_model);
    cycle_model(const sc_core::sc_module_name &name, const cw_pin_hardware &hardware)
        : sc_module(name) {
        cw_error error;
        if (cw_pin_model_create(&hardware, &model_, &error) != CW_OK) {
            throw std::runtime_error(error.message);
        }
        SC_METHOD(on_edge);
        sensitive << clk_i.pos();
        dont_initialize();
    }

    ~cycle_model() override {
        cw_pin_model_destroy(model_);
    }

  private:
    // Every output is a register, so no other event can change one.
    void on_edge() {
        const cw_cycle_inputs in = read_inputs();
        write_outputs(*cw_pin_model_clock(model_, &in));
    }

    cw_pin_model *model_ = nullptr;
};

#endif
