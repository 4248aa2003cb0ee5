# Checks and synthesises the cache in clockway_config.h. `make help` lists the targets.
include config.mk

BAMBU ?= bambu
BAMBU_COMPILER ?= I386_CLANG13
# For a Lattice device, Bambu makes each multiplier a vendor cell that Verilator and Yosys lack.
DEVICE ?= xc7a100t-1csg324-VVD
CLOCK_NS ?= 20
VERILATOR ?= verilator
YOSYS ?= yosys
FAMILY ?= xc7
VITIS_RUN ?= vitis-run
export VITIS_PART ?= xc7a100tcsg324-1
export CLOCK_NS
export MEM_LATENCY ?= 100
export STALL ?= 0
CFLAGS ?= -O2

define HELP
make csim        the C top against the expected responses in references.txt
make hls         Bambu turns the C top into build/hls/clockway_hls_cache.v
make hls-cosim   Verilator replays references.txt through that Verilog
make synth       Yosys maps the reference RTL, and the HLS output if it is there
make spmv        runs the example accelerator natively, and writes build/spmv.trace
make spmv-cosim  times its Verilog with this cache, with none, and with Bambu's own
make vitis       the same C through Vitis HLS (untried)

Settings: BAMBU=$(BAMBU) BAMBU_COMPILER=$(BAMBU_COMPILER) DEVICE=$(DEVICE) CLOCK_NS=$(CLOCK_NS)
          MEM_LATENCY=$(MEM_LATENCY) STALL=$(STALL) (percent) FAMILY=$(FAMILY) (or ecp5) VITIS_PART=$(VITIS_PART)
endef

.PHONY: csim hls hls-cosim synth spmv spmv-cosim vitis help clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:

HEADERS := clockway_config.h $(wildcard core/*.h core/*/*.* hls/*.h hls/*/*.h)
COMPILE = $(call need,$(CC),a C compiler (Debian: apt-get install gcc)) mkdir -p $(@D); \
          $(CC) -std=c11 -Wall -Wextra $(CFLAGS) -I.

# $(call need,PROGRAM,WHAT TO INSTALL)
need = command -v $(firstword $1) >/dev/null || { echo "$1 was not found: install $2" >&2; exit 1; };
QUIET := $(if $(V),,@)

csim: build/csim
	$(QUIET)$< references.txt

build/csim: hls/cache.c $(addprefix hls/bench/,replay.c memory.c native.c) $(HEADERS)
	$(QUIET)$(COMPILE) -include hls/bench/watch.h $(filter %.c,$^) -o $@

spmv: build/spmv-native
	$(QUIET)$<

build/spmv-native: $(addprefix hls/spmv/,spmv.c host.c native.c) $(HEADERS)
	$(QUIET)$(COMPILE) -DCW_HLS_TRACE='"build/spmv.trace"' $(filter %.c,$^) -o $@

include hls/bambu.mk

# HLS output that is there is brought up to date, if Bambu is there too.
synth: $(and $(wildcard $(HLS_VERILOG)),$(shell command -v $(firstword $(BAMBU))),$(HLS_VERILOG))
	$(QUIET)$(call need,$(YOSYS),Yosys (Debian: apt-get install yosys)) \
	YOSYS='$(YOSYS)' sh hls/synth $(FAMILY) '$(RTL_POLICY)' $(RTL_PARAMETERS)

vitis:
	@echo "This script is untried: clockway has not been run with Vitis HLS." >&2
	$(QUIET)$(call need,$(VITIS_RUN),AMD Vitis 2024.1 or later; or set VITIS_RUN to its vitis-run) \
	mkdir -p build/vitis && cd build/vitis && $(VITIS_RUN) --mode hls --tcl ../../hls/vitis.tcl

help:
	@:$(info $(HELP))

clean:
	rm -rf build
