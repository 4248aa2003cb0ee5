# The rules that run Bambu, and Verilator on what it makes. The exported Makefile includes them.
HLS_VERILOG := build/hls/clockway_hls_cache.v

# The core's loops and branches must become wires, and no store may choose its RAM by a pointer.
LLVM_FLAGS = -unroll-threshold=100000 -phi-node-folding-threshold=1000 \
  -two-entry-phi-node-folding-threshold=1000 -max-speculation-depth=1000 -sink-common-insts=false
# Bambu's rewriting of bit operations had not ended after ten minutes on lru-k. Yosys does that job.
# It would read a small, asynchronous RAM a clock after the others.
BAMBU_FLAGS = --compiler=$(BAMBU_COMPILER) -m$(POINTER_BITS) -O2 -ffreestanding \
  -funroll-loops --extra-gcc-options="-fno-jump-tables $(LLVM_FLAGS:%=-mllvm %)" \
  --generate-interface=INFER --channels-type=MEM_ACC_11 --AXI-burst-type=INCREMENTAL \
  --panda-parameter=bitvalue-opt=0 --do-not-use-asynchronous-memories \
  --device-name=$(DEVICE) --clock-period=$(CLOCK_NS) $(BAMBU_EXTRA)

# A tool runs in its output's folder, two below this one.
from_build = $(if $(findstring /,$1),$(abspath $1),$1)

# $(call run_bambu,FLAGS) makes the function that $@ is named after, from $<.
run_bambu = $(call need,$(BAMBU),Bambu 2024.10 from github.com/ferrandi/PandA-bambu; or set BAMBU to its path) \
  echo "Bambu is making $@" >&2; rm -rf $(@D); mkdir -p $(@D); cd $(@D); \
  $(call from_build,$(BAMBU)) ../../$< -I../.. --top-fname=$(basename $(@F)) $(BAMBU_FLAGS) $1 \
    >bambu.log 2>&1 || { tail -n 20 bambu.log >&2; echo "Bambu failed: see $(@D)/bambu.log" >&2; exit 1; }

# $(call run_verilator) makes $@ from the Verilog in $< and the bench's other prerequisites.
run_verilator = $(call need,$(VERILATOR),Verilator (Debian: apt-get install verilator g++)) \
  echo "Verilator is making $@" >&2; cd $(@D); rm -rf verilated; \
  $(VERILATOR) --cc --exe --build -j 0 -O3 --prefix Vtop --Mdir verilated -o ../$(@F) \
    -Wno-fatal -Wno-lint -Wno-style --top-module $(basename $(<F)) $(<F) \
    -CFLAGS "-std=c++17 -I../../.." $(addprefix ../../../,$(filter %.cpp %.o,$^)) \
    >verilator.log 2>&1 || { tail -n 20 verilator.log >&2; exit 1; }

# Changes only when the flags do, so that a new setting makes new Verilog.
build/bambu-flags: FORCE
	@mkdir -p build; echo '$(BAMBU_FLAGS)' | cmp -s - $@ || echo '$(BAMBU_FLAGS)' >$@

build/objects/%.o: hls/%.c $(HEADERS)
	$(QUIET)$(COMPILE) -c $< -o $@

hls: $(HLS_VERILOG)

$(HLS_VERILOG): hls/cache.c $(HEADERS) build/bambu-flags
	$(QUIET)$(call run_bambu)

build/hls/replay: $(HLS_VERILOG) hls/bench/generated.cpp $(addprefix build/objects/bench/,replay.o memory.o)
	$(QUIET)$(call run_verilator)

# The Verilog reads its RAMs' first contents from files beside it.
hls-cosim: build/hls/replay
	$(QUIET)cd build/hls && ./replay ../../references.txt

build/spmv-clockway/spmv.v: hls/spmv/spmv.c $(HEADERS) build/bambu-flags
	$(QUIET)$(call run_bambu)

build/spmv-direct/spmv.v: hls/spmv/spmv.c $(HEADERS) build/bambu-flags
	$(QUIET)$(call run_bambu,-DSPMV_DIRECT)

# Bambu's own cache is a pragma, which takes no macros and must be in the function's own file.
build/spmv-with-pragma.c: hls/spmv/spmv.c config.mk
	@mkdir -p build
	@sed '/HLS interface port/{p;s/interface.*/cache bundle = memory $(BAMBU_CACHE)/;}' $< >$@

build/spmv-bambu/spmv.v: build/spmv-with-pragma.c $(HEADERS) build/bambu-flags
	$(QUIET)$(call run_bambu,-DSPMV_DIRECT)

build/spmv-%/host: build/spmv-%/spmv.v hls/spmv/generated.cpp build/objects/spmv/host.o
	$(QUIET)$(call run_verilator)

spmv-cosim: $(foreach cache,clockway direct bambu,build/spmv-$(cache)/host)
	@printf '%-19s' 'with this cache:'; cd build/spmv-clockway && ./host
	@printf '%-19s' 'with no cache:'; cd build/spmv-direct && ./host
	@printf '%-19s' "with Bambu's cache:"; cd build/spmv-bambu && ./host
