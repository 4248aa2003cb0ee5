"""Samples the wrapper's ports on each clock, and draws them as an SVG timing diagram."""
from itertools import groupby
from typing import Any, Iterator

# Each channel, and the fields that are shown while it is valid.
CHANNELS = [("s_axi_ar", ("id", "addr")), ("s_axi_r", ("id", "last")),
            ("s_axi_aw", ("id", "addr")), ("s_axi_w", ("last",)), ("s_axi_b", ("id",)),
            ("m_axi_ar", ("addr",)), ("m_axi_r", ("last",))]
LEFT, CLOCK, ROW, HEIGHT, GAP, TOP = 116, 26, 21, 14, 9, 24


class Diagram:
    def __init__(self, dut: Any) -> None:
        self.dut = dut
        self.rows: dict[str, list[int | None]] = {
            channel + name: [] for channel, fields in CHANNELS
            for name in ("valid", "ready", *fields)}

    def sample(self) -> None:
        for channel, fields in CHANNELS:
            valid = getattr(self.dut, channel + "valid").value
            for name in ("valid", "ready", *fields):
                value = getattr(self.dut, channel + name).value
                self.rows[channel + name].append(None if name in fields and not valid
                                                 else int(value))

    def svg(self) -> str:
        clocks = len(self.rows["s_axi_arvalid"])
        shapes = [f'<text x="{LEFT + CLOCK * n + CLOCK // 2}" y="15">{n}</text>'
                  for n in range(clocks)]
        y = TOP
        for channel, fields in CHANNELS:
            valid, ready = self.rows[channel + "valid"], self.rows[channel + "ready"]
            shapes += [f'<rect class="transfer" x="{LEFT + CLOCK * n}" y="{y - 3}" width="{CLOCK}" '
                       f'height="{ROW * (2 + len(fields)) - 1}"/>'
                       for n in range(clocks) if valid[n] and ready[n]]
            for name in ("valid", "ready", *fields):
                shapes.append(f'<text class="name" x="{LEFT - 8}" y="{y + 11}">{channel}{name}'
                              '</text>')
                values = self.rows[channel + name]
                shapes += bus(values, y) if name in ("id", "addr") else [bit(values, y)]
                y += ROW
            y += GAP
        width = LEFT + CLOCK * clocks + 8
        grid = "".join(f"M{LEFT + CLOCK * n} 4V{y - GAP}" for n in range(clocks + 1))
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{y}" '
            f'viewBox="0 0 {width} {y}">',
            "<style>text{font:11px monospace;text-anchor:middle}.name{text-anchor:end}"
            "path,.bus{fill:none;stroke:#123}.transfer{fill:#6af;opacity:.3}"
            ".grid{stroke:#ddd}</style>",
            f'<rect width="{width}" height="{y}" fill="#fff"/><path class="grid" d="{grid}"/>',
            *shapes, "</svg>\n"])


def runs(values: list[int | None]) -> Iterator[tuple[int | None, int, int]]:
    """Each value that holds for a time, with its left edge and its width."""
    x = LEFT
    for value, same in groupby(values):
        width = CLOCK * len(list(same))
        yield value, x, width
        x += width


def bit(values: list[int | None], y: int) -> str:
    steps = "".join(f"V{y if value else y + HEIGHT}h{width}" for value, _, width in runs(values))
    return f'<path d="M{LEFT} {y if values[0] else y + HEIGHT}{steps}"/>'


def bus(values: list[int | None], y: int) -> list[str]:
    return [f'<rect class="bus" x="{x}" y="{y}" width="{width}" height="{HEIGHT}" rx="4"/>'
            f'<text x="{x + width // 2}" y="{y + 11}">{value:x}</text>'
            for value, x, width in runs(values) if value is not None]
