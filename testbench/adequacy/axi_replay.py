"""Verilator's line coverage of the AXI wrapper under its cocotb bench: axi_replay.py FOLDER.

cocotb needs a later Verilator than Debian 12's. So the bench runs under Icarus with every port
recorded, and Verilator replays the inputs. It must give each output bit that Icarus knew.
"""
import re
import subprocess
import sys
from pathlib import Path

from axi_bursts import Config
from axi_run import TOP, Wrapper
from hdl import Refused

# That one scenario forces a counter, which the ports do not show.
SCENARIOS = "(?!a_carry)"
RECORDER = """
  int recording = $fopen("ports.txt", "w");
  always @(posedge clk_i) $fdisplay(recording, "{formats}", {ports});
endmodule"""
PLAYER = """module player;
  logic clk_i = 1'b0;
  {declarations}
  logic [$bits({inputs})-1:0] given;
  logic [$bits({outputs})-1:0] wanted, known;
  int file, clock = 0;

  {top} #({parameters}) u_wrapper (.*);

  initial begin
    file = $fopen("replay.txt", "r");
    while ($fscanf(file, "%b %b %b", given, wanted, known) == 3) begin
      {inputs} = given;
      #1 if ((({outputs} ^ wanted) & known) != '0) $fatal(1, "Icarus differs in clock %0d", clock);
      clk_i = 1'b1;
      #1 clk_i = 1'b0;
      clock++;
    end
    $c("Verilated::threadContextp()->coveragep()->write(\\"axi.dat\\");");
    $display("Verilator and Icarus agree on %0d clocks of the wrapper", clock);
    $finish;
  end
endmodule
"""


def record(wrapper: Wrapper, ports: list[str]) -> list[list[str]]:
    """The bits of each port in each clock."""
    recorder = RECORDER.format(formats=" ".join(["%b"] * len(ports)), ports=", ".join(ports))
    wrapper.plant(f"axi/{TOP}.sv", "\nendmodule", recorder)
    wrapper.drive(SCENARIOS, 200)
    wrapper.plant(f"axi/{TOP}.sv", recorder, "\nendmodule")
    return [line.split() for line in (wrapper.folder / "ports.txt").read_text().splitlines()]


def replay(wrapper: Wrapper, inputs: list[str], outputs: list[str],
           clocks: list[list[str]]) -> None:
    as_value, as_known = str.maketrans("xz", "00"), str.maketrans("01xz", "1100")
    with open(wrapper.folder / "replay.txt", "w") as file:
        for ports in clocks:
            given, wanted = "".join(ports[:len(inputs)]), "".join(ports[len(inputs):])
            print(f"{given} {wanted}".translate(as_value), wanted.translate(as_known), file=file)
    (wrapper.folder / "player.sv").write_text(PLAYER.format(
        declarations=" ".join(f"logic [{len(bits) - 1}:0] {name};"
                              for name, bits in zip(inputs + outputs, clocks[0])),
        inputs="{" + ", ".join(inputs) + "}", outputs="{" + ", ".join(outputs) + "}", top=TOP,
        parameters=", ".join(f".{name}({value})" for name, value in wrapper.parameters.items())))
    subprocess.run(["verilator", "--binary", "--coverage-line", "--assert", "-Wno-lint",
                    "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0", "--top-module", "player",
                    *wrapper.sources()], cwd=wrapper.folder, stdout=subprocess.DEVNULL, check=True)
    print(wrapper.run("obj_dir/Vplayer").splitlines()[0])


def main(folder: Path) -> None:
    with Wrapper(Config()) as wrapper:
        top = (wrapper.folder / f"axi/{TOP}.sv").read_text()
        inputs, outputs = (re.findall(rf"^ *{way} +\w+ +(?:\[.*\] *)?(\w+)", top, re.MULTILINE)
                           for way in ("input", "output"))
        inputs.remove("clk_i")
        replay(wrapper, inputs, outputs, record(wrapper, inputs + outputs))
        (folder / "axi.dat").write_bytes((wrapper.folder / "axi.dat").read_bytes())


if __name__ == "__main__":
    try:
        main(Path(sys.argv[1]))
    except Refused as refusal:
        sys.exit(str(refusal))
