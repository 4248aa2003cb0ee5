"""The table of costs as data. docs/cost.md describes its fields."""
import json
from pathlib import Path

from jobs import Failure, Record, replace_file

SCHEMA = 1
TABLE = Path(__file__).resolve().with_name("table.json")
METHOD = ("configuration", "device", "tools", "commands")  # what all the rows share
DESIGNS = ("rtl", "hls")


def load(path: Path) -> Record:
    try:
        table: Record = json.loads(path.read_text())
    except (OSError, ValueError) as error:
        raise Failure(f"cannot read {path}: {error}") from error
    if not isinstance(table, dict) or table.get("schema") != SCHEMA or {*METHOD, "rows"} - {*table}:
        raise Failure(f"{path} is not a table of costs with schema {SCHEMA}")
    return table


def begin(path: Path, method: Record, afresh: bool = False) -> Record:
    """The table to add to. Rows of two methods could not be compared, so they never share one."""
    if afresh or not path.exists():
        return {"schema": SCHEMA, **method, "rows": []}
    table = load(path)
    for part in METHOD:
        if table[part] != method[part]:
            raise Failure(f"{path} has the {part} {json.dumps(table[part])}, but this run has "
                          f"{json.dumps(method[part])}; use another --table, or --afresh")
    return table


def find(table: Record, design: str, policy: str) -> Record | None:
    return next((row for row in table["rows"]
                 if (row["design"], row["policy"]) == (design, policy)), None)


def put(table: Record, row: Record) -> None:
    old = find(table, row["design"], row["policy"])
    table["rows"] = sorted([*(other for other in table["rows"] if other is not old), row],
                           key=lambda each: (DESIGNS.index(each["design"]), each["policy"]))


def save(path: Path, table: Record) -> None:
    replace_file(path, json.dumps(table, indent=1) + "\n")
