"""Every section of one shape that a roll-former can fold from one strip."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import floor

import numpy as np

from cfslib.errors import InputError, not_negative, one_of, positive
from cfslib.sections.centreline import Array, flat_widths
from cfslib.sections.section import Section
from cfslib.sections.shapes import SHAPES
from cfslib.sections.sheet import check_clearance, strip_width

Limits = Mapping[str, tuple[float | None, float | None]]
_WIDEST_BEND = 20  # thicknesses, as in AISI S100-16 Table B4.1-1
_LIP_ANGLES = (30.0, 135.0)


@dataclass(frozen=True)
class Coil:
    """The dimension `slack` takes what the others leave of the strip. `ranges` holds the ends of
    it and of the others that are free, and `start` every dimension of a first guess. `given`
    holds the limits that the user set.
    """

    shape: str
    strip: float
    least_flat: float
    start: Mapping[str, float]
    ranges: Mapping[str, tuple[float, float]]
    slack: str
    given: Mapping[str, tuple[float, float]]

    @classmethod
    def of(
        cls,
        section: Section,
        shape: str = "",
        strip: float | None = None,
        least_flat: float | None = None,
        least_radius: float | None = None,
        vary: Sequence[str] | None = None,
        limits: Limits | None = None,
    ) -> "Coil":
        """What is not given is taken from `section`. The arguments are those of `optimise`."""
        if len(set(section.sharp.t)) > 1:
            raise InputError("section", "one strip has one thickness, and this has several")
        shape, t = one_of("shape", shape or section.shape, SHAPES), section.t
        strip = strip_width(section) if strip is None else positive("strip", strip)
        flat = 3 * t if least_flat is None else not_negative("least_flat", least_flat)
        own = section.dimensions.get("r", max(max(section.radii) - t / 2, 0))
        r = own if least_radius is None else not_negative("least_radius", least_radius)

        like = section if section.shape == shape else SHAPES[shape].example()
        start = {d.name: like.dimensions[d.name] for d in SHAPES[shape].dimensions if not d.same_as}
        start |= {"t": t, "r": r}
        usual, known = usual_dimensions(shape), [name for name in start if name != "t"]
        if isinstance(vary, str):
            raise InputError("vary", "must be a list of dimensions")
        free = [one_of("vary", name, known) for name in (usual if vary is None else vary)]
        limits = {one_of("limits", name, known): ends for name, ends in (limits or {}).items()}
        scale = strip / strip_width(like)
        start |= {n: start[n] * scale for n in usual if n in free or like is not section}
        if len(like.strips) * max(flat, t) > strip:
            raise InputError(
                "strip", f"is too narrow for {len(like.strips)} walls of the least flat"
            )

        widest = {"depth": strip, "width": strip / (1 if shape == "angle" else 2)}
        ranges = {name: (max(flat, t), widest.get(name, strip / 4)) for name in usual}
        ranges |= {"r": (r, max(r, _WIDEST_BEND * t)), "lip_angle": _LIP_ANGLES}
        ranges = {
            name: _narrowed(name, ranges[name], limits.get(name, (None, None)))
            for name in known
            if name in free or name in limits
        }
        start |= {name: float(np.clip(start[name], *ends)) for name, ends in ranges.items()}
        given = {name: (low or 0, high or np.inf) for name, (low, high) in limits.items()}
        ranges = {name: ends for name, ends in ranges.items() if ends[0] < ends[1]}
        # The narrower a range, the fewer guesses at the others would leave a size within it.
        walls = [name for name in ("depth", "width", "lip") if name in ranges]
        slack = min(walls, key=lambda name: name in limits, default="")
        if not slack:
            raise InputError("vary", "the depth, width or lip must be free to take up the strip")
        return cls(shape, strip, flat, start, ranges, slack, given)

    @property
    def free(self) -> list[str]:
        return [name for name in self.ranges if name != self.slack]

    @property
    def first(self) -> Array:
        """The place of the first guess."""
        low, high = self._ends
        return np.asarray((np.sqrt([self.start[name] for name in self.free]) - low) / (high - low))

    @property
    def _ends(self) -> Array:
        """Places are spaced by a size's square root, since a small size matters more per mm."""
        return np.asarray(np.sqrt([self.ranges[name] for name in self.free]).reshape(-1, 2).T)

    def fold(self, place: Array) -> Section:
        """The section at a `place` in the unit cube, to 0.01 mm. Refused if it cannot be made."""
        low, high = self._ends
        chosen = ((low + place * (high - low)) ** 2).round(2).tolist()
        sizes = {**self.start, **dict(zip(self.free, chosen, strict=True))}

        # The secant method, from a size that always fits. `rate` is how many walls have that size.
        size, last = self.strip, (0.0, 0.0)
        rate = 1.0 if self.slack == "depth" or self.shape == "angle" else 2.0
        for _ in range(20):
            section = SHAPES[self.shape].build(**sizes | {self.slack: size})
            over = strip_width(section) - self.strip
            rate = (last[1] - over) / (last[0] - size) if last[0] else rate
            last, size = (size, over), floor(100 * (size - over / rate) + 1e-4) / 100
            if size == last[0]:
                break
        least, most = self.ranges[self.slack]
        if size != last[0] or not least <= size <= most:
            raise InputError("limits", f"the strip leaves a {self.slack} outside its limits")
        flats = flat_widths(section.sharp, np.array(section.radii))
        if flats.min() < self.least_flat - 1e-9:
            wall = f"wall {flats.argmin() + 1}"
            raise InputError(wall, "what its bends leave of it is narrower than the least flat")
        check_clearance(section)
        return section


def usual_dimensions(shape: str) -> list[str]:
    """Those that a search changes unless it is told otherwise."""
    sizes = (d.name for d in SHAPES[shape].dimensions if not d.same_as)
    return [name for name in sizes if name not in ("t", "r", "lip_angle")]


def _narrowed(
    name: str, usual: tuple[float, float], given: tuple[float | None, float | None]
) -> tuple[float, float]:
    if not (isinstance(given, Sequence) and len(given) == 2):
        raise InputError("limits", f"give {name} its least and greatest size, either of them None")
    low, high = (None if end is None else not_negative(f"limits of {name}", end) for end in given)
    low = min(usual[0], high or usual[0]) if low is None else low
    low = max(low, usual[0]) if name == "r" else low
    high = max(usual[1], low) if high is None else high
    if low > high:
        raise InputError("limits", f"the least {name} is above the greatest")
    return low, high
