"""What a simulated test found."""

from dataclasses import dataclass, field

from cfslib.loads import Load
from cfslib.sections.centreline import Array
from cfslib.shown import Plotted


class NoPeakError(RuntimeError):
    """A strength was asked of a run that did not pass its peak."""


@dataclass(frozen=True, eq=False)
class Shapes:
    """The middle of the walls at each step."""

    points: Array  # (vertices, 3), imperfections included
    triangles: Array
    moves: Array  # (steps, vertices, 3)
    stresses: Array  # (steps, vertices): von Mises, the highest through the wall


@dataclass(frozen=True, eq=False)
class Collapse(Plotted):
    """A load path from zero: `factors` on the load against `displacements`.

    These are the shortening between the loading points in mm if `measure` is "shortening", or the
    two ends' rotations together in radians if it is "rotation".
    """

    factors: Array = field(repr=False)
    displacements: Array = field(repr=False)
    measure: str
    ending: str  # why the run ended, in words; empty while it runs
    warnings: tuple[str, ...] = ()
    seconds: float = 0.0
    shapes: Shapes | None = field(default=None, repr=False)
    passed_peak: bool = False  # the run is over, and the load fell clearly from its highest
    load: Load | None = field(default=None, repr=False)

    @property
    def factor(self) -> float:
        """The collapse load over the load given. Raises NoPeakError unless `passed_peak`."""
        if not self.passed_peak:
            cause = self.ending or "it is still running"
            raise NoPeakError(f"the run did not pass its peak, so it gives no strength: {cause}")
        return float(self.factors.max())
