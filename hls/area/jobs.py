"""Runs tools in folders that are named by a digest of their inputs, and keeps what has finished."""
import hashlib
import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

Record = dict[str, Any]


class Failure(Exception):
    """The message is for the user."""


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:16]


def say(message: str) -> None:
    print(message + "\n", end="", file=sys.stderr, flush=True)  # one write, whatever the threads


def replace_file(path: Path, text: str) -> None:
    """An interruption leaves the old file as it was."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    draft.write_text(text)
    draft.replace(path)


def run(*words: str | Path, folder: Path | None = None) -> str:
    """All that the tool prints."""
    try:
        done = subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace", check=False)
    except OSError as error:
        raise Failure(f"cannot run {words[0]}: {error.strerror}") from error
    if done.returncode != 0:
        place = f" in {folder}" if folder else ""
        ending = "\n".join(done.stdout.splitlines()[-15:])
        raise Failure(f"{Path(words[0]).name} failed{place}:\n{ending}")
    return done.stdout


@dataclass(frozen=True)
class Job:
    folder: Path
    result: Record


@dataclass(frozen=True)
class Store:
    root: Path

    def job(self, name: str, inputs: object, work: Callable[[Path], Record]) -> Job:
        """Does the work in an empty folder, unless it has been finished with these inputs."""
        folder = self.root / f"{name}-{digest(inputs)}"
        result = folder / "result.json"
        if not result.exists():
            say(f"running {name}")
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            replace_file(result, json.dumps(work(folder)))
        return Job(folder, json.loads(result.read_text()))
