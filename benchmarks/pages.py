"""How long the dashboards take to open and to follow a slider, in Chromium.

python -m benchmarks.pages [NOTEBOOK ...]
"""

import statistics
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple

from tests.browser import driver


class Case(NamedTuple):
    notebook: str
    slider: str  # a key of the page's state
    positions: range  # each is new to the kernel, so that no cached analysis is timed


PAGES = (
    Case("sections-and-buckling", "lipped_channel.depth", range(161, 241, 4)),
    Case("sections-and-buckling", "steel.fy", range(360, 560, 10)),
    Case("studs-joists-purlins", "span.1", range(3100, 4100, 100)),
    Case("local-distortional", "lipped_channel.width", range(60, 100, 4)),
    Case("beam-columns", "lipped_channel.depth", range(161, 241, 16)),
    Case("ehs-beams", "ehs.D", range(280, 380, 10)),
    Case("chs-beam-columns", "chs.D", range(90, 140, 5)),
)
VISITS = 3
WARMING = 10  # seconds left for the server to ready a page's next kernel

# Resolves at the first frame after the page next reaches one of `states`.
_REACHED = """(states) => new Promise((resolve) => {
    const look = () => states.includes(document.querySelector('.cfs-page')?.dataset.state)
        ? requestAnimationFrame(() => resolve(performance.now())) : setTimeout(look, 2);
    look();
})"""
_MOVE = f"""async (slider, position) => {{
    const reached = {_REACHED}, start = performance.now();
    slider.value = position;
    slider.dispatchEvent(new Event('input', {{bubbles: true}}));
    return [await reached(['ready', 'idle']) - start, await reached(['idle']) - start];
}}"""


def first_page(tab: driver.Dashboard, url: str) -> float:
    """Milliseconds from asking for the page to its answer and the figures in view."""
    tab.page.goto(url, wait_until="commit")
    elapsed = tab.page.evaluate(_REACHED, ["ready", "idle"])
    tab.settle()
    return float(elapsed)


def report(name: str, times: list[float]) -> None:
    print(f"  {name:<58}{statistics.median(times):>8.0f}{max(times):>8.0f}")


def main(notebooks: Sequence[str] = ()) -> None:
    """Time the named pages, or all of `PAGES`."""
    known = list(dict.fromkeys(case.notebook for case in PAGES))
    for name in set(notebooks) - set(known):
        sys.exit(f"No page is called {name}; choose from {', '.join(known)}.")
    print(f"{'Dashboards in Chromium, at 1440 x 900 (ms)':<60}{'median':>8}{'worst':>8}")
    with driver.chromium() as browser, driver.running("serve") as origin:
        time.sleep(2 * len(known))  # At the start, every page warms a kernel at once.
        for notebook in notebooks or known:
            print(notebook)
            url, visits = f"{origin}/voila/render/{notebook}.ipynb", []
            for _ in range(VISITS):
                time.sleep(WARMING)
                tab = driver.Dashboard(browser, origin, watch=False)
                visits.append(first_page(tab, url))
                tab.close()
            report("first page, warm kernel, empty browser cache", visits)

            tab = driver.Dashboard(browser, origin, watch=False).open(url)
            time.sleep(WARMING)
            for case in (case for case in PAGES if case.notebook == notebook):
                slider = tab.field(case.slider).locator('[type="range"]')
                moves = [slider.evaluate(_MOVE, position) for position in case.positions]
                report(f"{case.slider}: answer and figures in view", [m[0] for m in moves])
                report(f"{case.slider}: every panel, slow ones too", [m[1] for m in moves])
            tab.close()


if __name__ == "__main__":
    main(sys.argv[1:])
