"""How a multiple of a load is put into words: as a force, a moment or a bare factor."""

import math
from typing import NamedTuple

from cfslib.loads import Load
from cfslib.units import Quantity, System, show


class Measure(NamedTuple):
    """A factor on the load is `factor * size` of this quantity."""

    name: str
    symbol: str
    quantity: Quantity
    size: float

    def show(self, factor: float, units: System) -> str:
        text = show(factor * self.size, self.quantity, units)
        return text if self.quantity else f"{text} × load"


def measure(load: Load) -> Measure:
    moment = math.hypot(load.Mx, load.My)
    if load.P and not moment:
        return Measure("Axial force", "P", "force", abs(load.P))
    if moment and not load.P:
        return Measure("Moment", "M", "moment", moment)
    return Measure("Load factor", "", "", 1.0)
