"""The study's tables, and their places in its page."""
import re
from typing import Iterable, Sequence

from lab import Stopped

Tables = dict[str, str]

PLACE = re.compile(r"(<!-- study: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(heads: Sequence[object], rows: Iterable[Sequence[object]], labels: int = 1) -> str:
    """The first `labels` columns are text, and the rest numbers."""
    rule = ["---"] * labels + ["--:"] * (len(heads) - labels)
    return "".join(f"| {' | '.join(map(str, cells))} |\n" for cells in (heads, rule, *rows))


def signed(value: float) -> str:
    """With no sign on what rounds to zero."""
    return "0.0" if abs(value) < 0.05 else f"{value:+.1f}".replace("-", "−")


def change(ratio: float) -> str:
    return f"{signed(100 * (ratio - 1))}%"


def with_tables(page: str, tables: Tables) -> str:
    """A place that no table fills would keep old figures, so that is refused too."""
    unmatched = {place[2] for place in PLACE.finditer(page)} ^ set(tables)
    if unmatched:
        raise Stopped(f"the page and the study do not both have '{min(unmatched)}'; "
                      "a table stands between <!-- study: NAME --> and <!-- end -->")
    return PLACE.sub(lambda place: f"{place[1]}\n{tables[place[2]]}\n{place[3]}", page)
