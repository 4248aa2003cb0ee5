"""The small faults that can be planted in the RTL, and copies of it that hold them."""
import hashlib
import re
import shutil
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, NamedTuple

from expressions import Node, Parser, Site

CHECKERS = "clockway_port_checks.svh"  # included only where SYNTHESIS is not defined
MISTAKEN_FOR = {"&&": "||", "||": "&&", "&": "|", "|": "&", "^": "|", "==": "!=", "!=": "==",
                "<": "<=", "<=": "<", ">": ">=", ">=": ">", "+": "-", "-": "+", "<<": ">>",
                ">>": "<<"}
SIGNAL = re.compile(r"(?<![$\w'])[a-z]")
CHOICE = "CLOCKWAY_MUTANT"
# It must be read before its users, and the build takes files in the order of their names.
CHOICE_FILE = "a_choice.sv"
CHOICE_TEXT = rf'''package planted;
  int chosen = $c32("atoi(getenv(\"{CHOICE}\"))");
endpackage
'''


class Edit(NamedTuple):
    kind: str
    place: Node
    text: str


@dataclass(frozen=True)
class Mutant:
    name: str  # a digest of the edit, so that it outlasts changes elsewhere in the file
    kind: str
    file: str
    line: int
    expression: Node
    right: str
    wrong: str
    summary: str


def operator_edits(node: Node, text: str) -> Iterator[Edit]:
    parts = [text[operand.start:operand.end] for operand in node.operands]
    if node.operator == "?":
        for value in ("1'b0", "1'b1") if SIGNAL.search(parts[0]) else ():
            yield Edit("stuck condition", node.operands[0], value)
    elif len(parts) == 1:
        yield Edit("wrong operator", node, {"&": "|"}.get(node.operator, "") + parts[0])
    elif node.operator in MISTAKEN_FOR:
        yield Edit("wrong operator", node, f" {MISTAKEN_FOR[node.operator]} ".join(parts))
        for part in parts if node.operator in ("&&", "||", "&", "|") else ():
            yield Edit("lost term", node, part)


def lost_writes(site: Site, register: Node, text: str) -> Iterator[Edit]:
    """A register keeps its value where it should take a constant, as at a reset."""
    names = [text[part.start:part.end] for part in register.operands]
    if not names or text[site.expression.start:site.expression.end] != "'0":
        yield Edit("lost write", site.expression, text[register.start:register.end])
        return
    for kept in names:
        parts = (name if name == kept else name + " & 1'b0" for name in names)
        yield Edit("lost write", site.expression, "{" + ", ".join(parts) + "}")


def edits(site: Site, text: str) -> list[Edit]:
    whole = site.expression
    right = text[whole.start:whole.end]
    if site.register and not SIGNAL.search(right):
        return list(lost_writes(site, site.register, text))
    found = [edit for node in whole.walk()
             if node.operator and SIGNAL.search(text[node.start:node.end])
             for edit in operator_edits(node, text)]
    if site.is_condition:
        found += [Edit("stuck condition", whole, value) for value in ("1'b0", "1'b1")]
    return found or [Edit("inverted value", whole, f"~({right})")]


def mutants_of(file: str, text: str) -> Iterator[Mutant]:
    seen: Counter[str] = Counter()
    for site in Parser(text).sites():
        whole = site.expression
        for kind, place, new in edits(site, text):
            right = text[whole.start:whole.end]
            wrong = text[whole.start:place.start] + new + text[place.end:whole.end]
            key = "".join(f"{file} {right} {wrong}".split())
            seen[key] += 1
            name = hashlib.sha256(f"{key} {seen[key]}".encode()).hexdigest()[:8]
            summary = " ".join(f"{text[place.start:place.end]}  =>  {new}".split())
            yield Mutant(name, kind, file, text.count("\n", 0, place.start) + 1, whole, right,
                         wrong, summary)


def all_mutants(rtl: Path) -> list[Mutant]:
    files = sorted(file for file in rtl.rglob("*.sv*") if file.name != CHECKERS)
    return [mutant for file in files
            for mutant in mutants_of(str(file.relative_to(rtl)), file.read_text())]


def replaced(text: str, place: Node, new: str) -> str:
    return text[:place.start] + new + text[place.end:]


def mutated_text(rtl: Path, mutant: Mutant) -> str:
    return replaced((rtl / mutant.file).read_text(), mutant.expression, mutant.wrong)


def plant_all(rtl: Path, copy: Path, mutants: list[Mutant]) -> None:
    """For one Verilator build, in which $CLOCKWAY_MUTANT chooses one, from 1, or with 0 none."""
    choices: dict[tuple[str, Node], str] = {}
    for number, mutant in enumerate(mutants, 1):
        otherwise = choices.get((mutant.file, mutant.expression), f"({mutant.right})")
        choices[mutant.file, mutant.expression] = (
            f"planted::chosen == {number} ? ({mutant.wrong}) : {otherwise}")
    shutil.copytree(rtl, copy)
    for file, place in sorted(choices, key=lambda choice: -choice[1].start):
        (copy / file).write_text(replaced((copy / file).read_text(), place, choices[file, place]))
    (copy / CHOICE_FILE).write_text(CHOICE_TEXT)
