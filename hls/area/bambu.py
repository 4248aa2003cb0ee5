"""Has Bambu turn the C cache into Verilog, in a project from `clockway export`."""
import os
import re
import shutil
import tempfile
from functools import cache
from pathlib import Path

from design import CONFIGURATION, SOURCE, Design, bare
from jobs import Failure, Record, Store, run

POLICIES = ("clock", "dueling-clock", "lru-k")
PROGRAM = SOURCE / "build/bin/clockway"
TOP = "clockway_hls_cache"


def find() -> str | None:
    named = os.environ.get("BAMBU")
    found = shutil.which(named or "bambu")
    if named and not found:
        raise Failure(f"BAMBU is {named}, which is not a program")
    return found and os.path.abspath(found)


@cache
def version() -> str:
    banner = run(str(find()), "--version")
    found = re.search(r"Version: (?:PandA )?(\S+)", banner)
    return found[1] if found else banner.strip()


def export(policy: str, folder: Path) -> None:
    options = [f"--{name.replace('_', '-')}={value}" for name, value in CONFIGURATION.items()]
    run(PROGRAM, "export", *options, "--policy", policy, "-o", folder)


def sources(policy: str) -> dict[str, str]:
    """The project but for the reference RTL and the prose, which Bambu does not read."""
    with tempfile.TemporaryDirectory(prefix="clockway-area-") as scratch:
        project = Path(scratch) / "project"
        export(policy, project)
        return {str(file.relative_to(project)): file.read_bytes().hex()
                for file in project.rglob("*")
                if file.is_file() and file.suffix not in (".sv", ".svh", ".md")}


def synthesisable(verilog: str) -> str:
    """Comments fence off the checks for simulation, so those must go before the comments do."""
    return bare(re.sub(r"// *synthesis translate_off.*?translate_on", "", verilog, flags=re.DOTALL))


def generate(store: Store, policy: str) -> tuple[Design, Record]:
    """The design, once it has replayed the project's trace, and what else its row says."""
    def work(folder: Path) -> Record:
        export(policy, folder / "project")
        said = run("make", "hls", "hls-cosim", f"BAMBU={find()}", folder=folder / "project")
        found = re.search(r"^clocks for a hit: (\d+)", said, re.MULTILINE)
        if not found:
            raise Failure(f"hls-cosim did not give the clocks for a hit in {folder}")
        return {"bambu": version(), "hit_clocks": int(found[1])}

    name = f"hls-{policy}"
    job = store.job(name, (sources(policy), version()), work)
    output = job.folder / "project/build/hls"
    verilog = synthesisable((output / f"{TOP}.v").read_text()).replace(f"{output}/", "")
    memories = {file.name: file.read_text() for file in sorted(output.glob("*.mem"))}
    return Design(name, TOP, "clock", {f"{TOP}.v": verilog, **memories}), job.result
