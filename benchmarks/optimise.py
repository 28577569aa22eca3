"""The optimiser, beside a brute-force grid over flange and lip. It takes a few minutes."""

import time
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

import cfslib as cfs

SIDE = 30  # sizes of the flange, and of the lip
_COLUMN = cfs.Member(cfs.lipped_channel(200, 75, 20, 1.9, 3), cfs.Steel(350), 2400)
_STUB = replace(_COLUMN, steel=cfs.Steel(450), length=1000, ends="fixed")
_THIN = replace(_COLUMN, section=cfs.lipped_channel(200, 75, 20, 1.0, 2), length=1200)
CASES = {  # the member, its load, the method and the longest lip
    "pinned column": (_COLUMN, cfs.Load(P=1), "dsm", 60),
    "thin column": (_THIN, cfs.Load(P=1), "dsm", 60),
    "beam": (_COLUMN, cfs.Load(Mx=1), "dsm", 40),
    "fixed column": (_STUB, cfs.Load(P=1), "dsm", 15),
    "fixed column, nl-d": (_STUB, cfs.Load(P=1), "nl-d", 15),
}


def on_grid(member: cfs.Member, load: cfs.Load, method: str, sizes: tuple[float, float]) -> float:
    """The strength of the same strip with this flange and lip; 0 if that is outside the limits."""
    (width, lip), own = sizes, member.section.dimensions
    depth = own["depth"] + 2 * (own["width"] + own["lip"] - width - lip)
    with suppress(cfs.InputError):
        section = cfs.lipped_channel(depth, width, lip, own["t"], own["r"])
        result = cfs.strength(replace(member, section=section), load, method)
        return 0 if result.warnings else result.factor
    return 0


def main() -> None:
    print(f"\nThe optimiser's strength over the best of a grid of {SIDE} × {SIDE}")
    for name, (member, load, method, longest) in CASES.items():
        grid = [*product(np.linspace(40, 140, SIDE), np.linspace(11, longest, SIDE))]
        best, shown = max(map(partial(on_grid, member, load, method), grid)), []
        for trials in (60, 140):
            start, limits = time.perf_counter(), {"lip": (None, longest)}
            found = cfs.optimise(member, load, method, limits=limits, trials=trials)
            took = time.perf_counter() - start
            shown.append(f"{trials} trials: {found.factor / best:.4f} in {took:.1f} s")
        print(f"{name:<20}", *shown, sep="  ", flush=True)


if __name__ == "__main__":
    main()
