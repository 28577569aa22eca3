"""Around one design: a grid of two inputs that fills from coarse to fine, and a step in each."""

import math
import time
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import closing
from typing import NamedTuple

import numpy as np

from cfslib.explore.sweeps import Row, outputs

POINTS = 25  # along each side of a map
STEP = 0.1  # of an input, in ranking the changes
_WORTH_TELLING = 0.002
_STRIDES = (8, 4, 2, 1)
_ROUND = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


def round_values(low: float, high: float, *, whole: bool = False) -> list[float]:
    """At most `POINTS` round values, evenly spaced, from `low` to `high`."""
    rough = (high - low) / (POINTS - 1)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(each * power for each in _ROUND if each * power >= rough * (1 - 1e-9))
    step = math.ceil(step - 1e-9) if whole else step
    first = math.ceil(low - 1e-9) if whole else math.ceil(low / power * 10 - 1e-6) * power / 10
    count = 1 + math.floor((high - first) / step + 1e-6)
    return [float(f"{first + step * i:.10g}") for i in range(count)]


class Grid:
    """`check((x, y))` at each point. Every level is a whole picture, and holds the one before."""

    def __init__(
        self,
        check: Callable[[tuple[float, float]], object],
        xs: Sequence[float],
        ys: Sequence[float],
        jobs: int | None = None,
    ) -> None:
        self._levels = [
            [list(dict.fromkeys([*values[::stride], values[-1]])) for values in (xs, ys)]
            for stride in _STRIDES
        ]
        ordered = [[(x, y) for x in across for y in up] for across, up in self._levels]
        self._sizes = [len(points) for points in ordered]
        self._points = list(dict.fromkeys(point for points in ordered for point in points))
        self._coming = self._work(check, jobs)
        self.rows: dict[tuple[float, float], Row] = {}

    def _work(self, check: Callable[..., object], jobs: int | None) -> Generator[None, None, None]:
        # Other cores take a second to start, so the first picture does not wait for them.
        with closing(outputs(check, self._points, jobs, timed=self._sizes[0])) as coming:
            for point, row in zip(self._points, coming, strict=True):
                self.rows[point] = row
                yield

    @property
    def done(self) -> float:
        return len(self.rows) / len(self._points)

    def advance(self, seconds: float = math.inf) -> None:
        """Work for about so long, or until there is a sharper picture."""
        deadline = time.monotonic() + seconds
        for _ in self._coming:
            if self.done < 1 and (len(self.rows) in self._sizes or time.monotonic() > deadline):
                return

    @property
    def sharpest(self) -> list[list[float]] | None:
        """The x and y of the finest level that is complete."""
        whole = np.searchsorted(self._sizes, len(self.rows), side="right")
        return self._levels[whole - 1] if whole else None

    def close(self) -> None:
        self._coming.close()


class Change(NamedTuple):
    """One input's new `value`, and the shares by which it raises the strength and the mass."""

    key: str
    value: float
    gain: float
    steel: float
    warnings: tuple[str, ...]

    @property
    def worth(self) -> float | None:
        """The gain over the steel that it costs; None if it costs none."""
        return self.gain / self.steel if self.steel > 1e-6 else None


def steps_about(value: float, *, whole: bool = False) -> list[float]:
    if whole:
        return [value + 1, value - 1]
    return [float(f"{value * (1 + share):.3g}") for share in (STEP, -STEP)] if value else []


def best_changes(
    present: Row, tried: Mapping[str, Iterable[tuple[float, Row]]], strength: str
) -> list[Change]:
    """For each input, the better of its steps, if that gains in the column `strength`.

    Those that save steel come first, then those that cost it by their worth, and then the rest.
    """
    changes = []
    for key, steps in tried.items():
        found = [
            Change(
                key,
                value,
                row[strength] / present[strength] - 1,
                row["mass"] / present["mass"] - 1 if present["mass"] else 0.0,
                row["warnings"],
            )
            for value, row in steps
            if "error" not in row
        ]
        if found and (best := max(found, key=lambda change: change.gain)).gain > _WORTH_TELLING:
            changes.append(best)
    return sorted(changes, key=lambda c: (c.steel > -1e-6, c.worth is None, -(c.worth or c.gain)))
