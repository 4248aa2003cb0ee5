"""Makes one row of the table from one design."""
import statistics
from dataclasses import dataclass

import bambu
import synthesis
import timing
from design import CONFIGURATION, Design, reference
from jobs import Record, Store

FIVE_SEEDS = ("plru", "dueling-clock", "lru", "lru-k")  # the comparisons that matter most


@dataclass(frozen=True)
class Flow:
    store: Store
    speed_grade: int
    seeds: int | None  # None for each policy's own number

    def method(self) -> Record:
        return {"configuration": CONFIGURATION,
                "device": timing.device(self.speed_grade),
                "tools": {"yosys": synthesis.yosys_version(), "nextpnr": timing.nextpnr_version()},
                "commands": {"before_mapping": synthesis.POLICY_IN_BLOCK_RAM, **synthesis.COMMANDS,
                             "nextpnr": " ".join(timing.options(self.speed_grade))}}

    def figures(self, design: Design, seeds: int) -> Record:
        mapped = {family: synthesis.synthesise(self.store, design, family)
                  for family in synthesis.COMMANDS}
        runs = [timing.place_and_route(self.store, design, mapped["ecp5"], self.speed_grade, seed)
                for seed in range(1, 1 + (self.seeds or seeds))]
        return {"digest": design.digest,
                **{family: job.result for family, job in mapped.items()},
                "fmax_mhz": round(statistics.median(run["fmax_mhz"] for run in runs), 1),
                "runs": runs}

    def rtl_row(self, policy: str) -> Record:
        design = reference(policy)
        alone = synthesis.synthesise(self.store, design, "ecp5", "u_policy")
        return {"policy": policy, "design": "rtl",
                **self.figures(design, 5 if policy in FIVE_SEEDS else 1),
                "ecp5_policy_alone": alone.result}

    def hls_row(self, policy: str) -> Record:
        design, facts = bambu.generate(self.store, policy)
        return {"policy": policy, "design": "hls", **facts, **self.figures(design, 1)}
