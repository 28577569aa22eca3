"""Find where a load's ray meets a strength surface."""

from collections.abc import Callable
from typing import SupportsFloat

from scipy.optimize import brentq


def solve_ray(utilisation: Callable[[float], SupportsFloat], limit: float) -> float:
    """The load factor, up to `limit`, at which a rising `utilisation` reaches 1.

    The utilisation may be infinite at `limit` itself, as an amplified moment is.
    """
    top = limit * (1 - 1e-12)
    if float(utilisation(top)) <= 1:
        return limit
    root = brentq(lambda factor: float(utilisation(factor)) - 1, 0, top, xtol=1e-300, rtol=1e-13)
    return float(root)
