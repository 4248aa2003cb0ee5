"""The plain din text that several cases read."""
import itertools
from pathlib import Path

from frame import SOURCE, Bench

REFERENCES = 15_000_000


def din_text(bench: Bench) -> Path:
    """The traces one after another, over and over, up to 15 million lines. Made once a run."""
    path = bench.scratch / "references.din"
    if path.exists():
        return path
    traces = bench.traces or sorted((SOURCE / "traces").rglob("*.cwt"))
    parts = []
    for trace in traces:
        bench.run([bench.clockway, "convert", trace, "--limit", REFERENCES, "-o", "part.din"])
        parts.append((bench.scratch / "part.din").read_bytes())
    left = REFERENCES
    with open(path, "wb") as out:
        for part in itertools.cycle(parts):
            lines = part.count(b"\n")
            if lines >= left:
                out.writelines(itertools.islice(part.splitlines(keepends=True), left))
                break
            out.write(part)
            left -= lines
    return path
