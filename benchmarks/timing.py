"""Time rivals in turn, so that a busy spell on the machine slows them alike."""

import sys
from collections.abc import Callable
from statistics import median
from time import perf_counter


def forget() -> None:
    """Empty the library's caches of analyses."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("cfslib.buckling", "cfslib.design")) and "eigensolver" not in name:
            for key, value in vars(module).items():
                if hasattr(value, "cache_clear") and key != "_own_options":  # no analysis
                    value.cache_clear()


def race(*rivals: Callable[[], object], repeats: int) -> list[float]:
    """The median seconds that each takes."""
    times: list[list[float]] = [[] for _ in rivals]
    for _ in range(repeats):
        for rival, taken in zip(rivals, times, strict=True):
            forget()
            start = perf_counter()
            rival()
            taken.append(perf_counter() - start)
    return [median(taken) for taken in times]
