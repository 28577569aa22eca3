"""Statistics of test-to-predicted ratios."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from cfslib.errors import InputError, positive


@dataclass(frozen=True)
class Statistics:
    """Of test-to-predicted ratios: `n`, `mean`, `cov`, `lowest`, `highest`, and how many are
    `unsafe`.

    `cov` is the sample standard deviation over the mean, and a ratio below 1 is unsafe.

    >>> round(evidence.Statistics.of([0.9, 1.0, 1.1]).cov, 3)
    0.1
    """

    n: int
    mean: float
    cov: float
    lowest: float
    highest: float
    unsafe: int

    @classmethod
    def of(cls, ratios: Iterable[float]) -> "Statistics":
        values = np.array([positive("ratios", ratio) for ratio in ratios])
        if len(values) < 2:
            raise InputError("ratios", f"scatter needs at least 2 results, not {len(values)}")
        return cls(
            n=len(values),
            mean=float(values.mean()),
            cov=float(values.std(ddof=1) / values.mean()),
            lowest=float(values.min()),
            highest=float(values.max()),
            unsafe=int((values < 1).sum()),
        )
