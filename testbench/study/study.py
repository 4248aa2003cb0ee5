"""Runs the study's experiments, draws them as HTML reports, and prints their tables. A whole run
also writes the tables into docs/study.md; one with --traces or --limit leaves that page alone."""
import argparse
import difflib
import os
import sys
from pathlib import Path

import dueling_clock
import frames
import log_window
import pictures
from lab import SOURCE, Lab, Stopped
from markdown import Tables, with_tables


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run study", description=__doc__, allow_abbrev=False)
    parser.add_argument("--traces", type=Path, nargs="+", metavar="TRACE",
                        help="L2 traces with instruction counts and program counters (traces/)")
    parser.add_argument("--limit", metavar="N", help="use only the first N accesses of each trace")
    parser.add_argument("--folder", type=Path, default=SOURCE / "build/study",
                        help="for the reports, their JSON and the made traces (build/study)")
    parser.add_argument("--page", type=Path, help="a copy of docs/study.md to fill in its place")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--check", action="store_true",
                        help="leave the page as it is, and fail if its tables differ")
    action.add_argument("--pictures", action="store_true",
                        help="take the page's pictures again, with Chromium")
    arguments = parser.parse_args()
    if not (arguments.page or arguments.traces or arguments.limit):
        arguments.page = SOURCE / "docs/study.md"
    if not arguments.page and (arguments.check or arguments.pictures):
        parser.error("with --traces or --limit, --check and --pictures need a --page")
    return arguments


def check(page: Path, tables: Tables) -> None:
    text = page.read_text()
    differences = "".join(difflib.unified_diff(
        text.splitlines(True), with_tables(text, tables).splitlines(True), str(page), "this run"))
    if differences:
        raise Stopped(f"{page} is out of date; `./run study --pictures` renews it\n{differences}")


def rewrite(page: Path, tables: Tables) -> None:
    draft = page.with_suffix(".draft")  # so that an interruption cannot cut the page short
    draft.write_text(with_tables(page.read_text(), tables))
    draft.replace(page)


def study(arguments: argparse.Namespace) -> None:
    suite = arguments.traces or sorted((SOURCE / "traces").glob("*.cwt"))
    program = Path(os.environ.get("CLOCKWAY", SOURCE / "build/bin/clockway"))
    lab = Lab(program.resolve(), arguments.folder, [trace.absolute() for trace in suite],
              arguments.limit)
    lab.folder.mkdir(parents=True, exist_ok=True)
    tables = dueling_clock.run(lab) | log_window.run(lab) | frames.run(lab)
    for name, table in tables.items():
        print(f"\n## {name}\n\n{table}", end="")
    print("\nThe charts are in:", *sorted(lab.folder.glob("*.html")), sep="\n  ", flush=True)
    if arguments.page:
        (check if arguments.check else rewrite)(arguments.page, tables)
    if arguments.pictures:
        pictures.take(lab.folder, arguments.page.parent)


if __name__ == "__main__":
    try:
        study(parse_arguments())
    except (Stopped, OSError) as reason:
        sys.exit(f"study: {reason}")
