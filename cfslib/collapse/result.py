"""What a simulated test found."""

from dataclasses import dataclass, field

import numpy as np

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

    At mid-length and for each step, `deflections` is the sideways move of the whole section in mm,
    `moments` the resultant moment in N·mm, and `curvatures` are in 1/mm. `amplitudes` has the
    largest "local", "distortional" and "overall" movement at each step, in mm, and `shares` their
    parts of the sum. `mode` names the failure, or is empty if there was none.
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
    mode: str = ""
    amplitudes: dict[str, Array] = field(default_factory=dict, repr=False)
    deflections: Array = field(default_factory=lambda: np.zeros(1), repr=False)
    moments: Array = field(default_factory=lambda: np.zeros(1), repr=False)
    curvatures: Array = field(default_factory=lambda: np.zeros(1), repr=False)
    imperfections: dict[str, float] = field(default_factory=dict, repr=False)  # as run, mm
    mesh_error: float | None = None  # the peak over a converged mesh's, less 1, if it was checked

    @property
    def shares(self) -> dict[str, Array]:
        """They add up to 1 at each step. The unloaded member is given the first step's."""
        parts = np.array([*self.amplitudes.values()], ndmin=2)
        if parts.shape[1] > 1:
            parts[:, 0] = parts[:, 1]
        total = np.maximum(parts.sum(axis=0), 1e-300)
        return dict(zip(self.amplitudes, parts / total, strict=False))

    @property
    def factor(self) -> float:
        """The collapse load over the load given. Raises NoPeakError unless `passed_peak`."""
        if not self.passed_peak:
            cause = self.ending or "it is still running"
            raise NoPeakError(f"the run did not pass its peak, so it gives no strength: {cause}")
        return float(self.factors.max())
