"""Runs the cocotb scenarios on one configuration of the wrapper, under Icarus."""
import json
import re
from contextlib import suppress
from dataclasses import asdict
from xml.etree import ElementTree

from cocotb_tools.runner import get_runner  # type: ignore[import]

from axi_bursts import Config
from hdl import Design, Refused

TOP = "clockway_axi_cache"


class Wrapper(Design):
    def __init__(self, config: Config) -> None:
        super().__init__(**asdict(config))
        self.config = config

    def __enter__(self) -> "Wrapper":
        return self

    def drive(self, scenarios: str, bursts: int = 100, seed: int = 1) -> None:
        """Runs the scenarios that match a pattern. A failure raises."""
        runner = get_runner("icarus")
        log, results = self.folder / "run.log", self.folder / "results.xml"
        runner.build(sources=[self.folder / name for name in self.sources()], hdl_toplevel=TOP,
                     includes=[self.folder], parameters=self.parameters, build_args=[self.define],
                     build_dir=self.folder, timescale=("1ns", "1ns"))
        settings = {"AXI_CONFIG": json.dumps(asdict(self.config)), "AXI_BURSTS": str(bursts),
                    "COCOTB_LOG_LEVEL": "ERROR", "GPI_LOG_LEVEL": "ERROR",
                    "COCOTB_MAX_FAILURES": "1", "PYTHONWARNINGS": "ignore::DeprecationWarning"}
        with suppress(RuntimeError, SystemExit):  # the log says more
            runner.test("test_scenarios", TOP, test_filter=rf"\.({scenarios})", seed=seed,
                        extra_env=settings, log_file=log, results_xml=str(results))
        text = log.read_text()
        cases = list(ElementTree.parse(results).iter("testcase")) if results.exists() else []
        failures = [f"{case.get('name')}: {fault.get('message')}\n{fault.text}" for case in cases
                    for fault in case if fault.tag in ("failure", "error")]
        # A failed assertion in the RTL prints, but does not stop the run.
        if failures or not cases or re.search("^ERROR: ", text, re.MULTILINE):
            raise Refused("\n".join([f"{self.config}, seed {seed}:", *failures, text[:3000]]))
