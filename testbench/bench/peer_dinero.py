"""Calling Dinero IV, and holding a row to its counts."""
import re
from typing import Any

from frame import Bench, Command, Disagreement, Skipped


def dinero(bench: Bench, size: int, ways: int, policy: str) -> Command:
    """It reads din text from standard input."""
    if not bench.dinero:
        raise Skipped("give the path of Dinero IV with --dinero")
    return [bench.dinero, "-l1-usize", size, "-l1-uassoc", ways, "-l1-ubsize", 64,
            "-l1-urepl", {"lru": "l", "fifo": "f"}[policy], "-informat", "d"]


def dinero_count(output: str, title: str) -> int:
    found = re.search(rf"^\s*{title}\s+(\d+)", output, re.MULTILINE)
    if not found:
        raise Disagreement(f"Dinero IV printed no '{title}'")
    return int(found.group(1))


def agreed_counts(row: dict[str, Any], output: str) -> tuple[int, ...]:
    """Accesses, misses and bytes written."""
    # Dinero IV flushes at the end; clockway reports those lines as dirty_at_end.
    ours = (row["accesses"], row["misses"], (row["writebacks"] + row["dirty_at_end"]) * 64)
    theirs = tuple(dinero_count(output, title)
                   for title in ("Demand Fetches", "Demand Misses", "Bytes To Memory"))
    if ours != theirs:
        raise Disagreement(f"{row['policy']} in {row['size']} bytes of {row['ways']} ways: "
                           f"accesses, misses and bytes written are {ours} here, {theirs} there")
    return theirs
