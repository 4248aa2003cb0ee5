"""Takes the pictures for the study's page from the charts of its reports."""
import base64
import json
from pathlib import Path

from browser import Browser
from lab import Stopped

# Each picture's report, the choices in its menus, and the charts that stand side by side.
PICTURES = {
    "study-suite": ("suite", "baseline=plru&cache=1+MiB,+8+ways,+64+B+lines",
                    ["change-by-cache-size", "change-by-trace"]),
    "study-windows": ("windows", "trace=hotness/40-60.cwt", ["parameter-1-window"]),
    "study-faults": ("faults", "", ["factor-by-frames", "lines-by-misses"]),
}
WIDTH = 1032

# Leaves only those charts on the page, and gives their box once Chart.js has fitted them to it.
ISOLATE = """(async ids => {
    const figures = ids.map(id => document.getElementById(id));
    if (figures.includes(null)) return null;
    const holder = figures[0].parentNode;
    holder.replaceChildren(...figures);
    holder.querySelectorAll('button').forEach(button => button.remove());
    document.querySelector('header').remove();
    document.body.style.background = 'white';
    figures.forEach(figure => Chart.getChart(figure.querySelector('canvas')).resize());
    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    const {x, y, width, height} = holder.getBoundingClientRect();
    return {x, y: y + scrollY, width, height: Math.ceil(height) + 1, scale: 1};
})(%s)"""


def take(reports: Path, folder: Path) -> None:
    browser = Browser(width=WIDTH, height=4000)
    try:
        for name, (report, choices, charts) in PICTURES.items():
            browser.open(reports / f"{report}.html", choices)
            box = browser.evaluate(ISOLATE % json.dumps(charts))
            if box is None:
                raise Stopped(f"{reports / report}.html lacks one of {', '.join(charts)}")
            shot = browser.call("Page.captureScreenshot", clip=box)
            (folder / f"{name}.png").write_bytes(base64.b64decode(shot["data"]))
    finally:
        browser.close()
