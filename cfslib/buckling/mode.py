"""A critical buckling mode."""

from dataclasses import dataclass, field, replace
from typing import Self

from cfslib.buckling.strips.shape import BuckledShape


@dataclass(frozen=True)
class Mode:
    """`factor` times the load is the elastic buckling load. `how` says how it was identified."""

    kind: str  # "local", "distortional", "flexural", "torsional", "flexural-torsional", ...
    factor: float
    half_wavelength: float
    how: str
    shape: BuckledShape = field(repr=False, compare=False)

    def scaled(self, ratio: float) -> Self:
        return replace(self, factor=float(self.factor * ratio))


@dataclass(frozen=True)
class Critical:
    """The lowest mode of each kind, or None where the section or the load has no such mode."""

    local: Mode | None
    distortional: Mode | None
    overall: Mode | None
