"""The signature curve: the lowest buckling factor at each half-wavelength."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from cfslib.buckling.classes import section_classes
from cfslib.buckling.pure import ClassCurves, class_curves
from cfslib.buckling.strips.model import Loaded, StripModel, section_model
from cfslib.buckling.strips.shape import BuckledShape
from cfslib.buckling.strips.waves import Waves
from cfslib.errors import InputError
from cfslib.loads import Load, require_action
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.restraints import Restraint
from cfslib.sections.centreline import Array, Centreline
from cfslib.sections.section import Section
from cfslib.shown import Plotted

MAX_LENGTHS = 2000
LENGTH_RANGE = (1e-5, 1e4)  # times the section's size


@dataclass(frozen=True, eq=False)
class SignatureCurve(Plotted):
    """`factors[i]` times the load buckles the section; it is infinite if the load cannot."""

    half_wavelengths: Array
    factors: Array
    _model: StripModel = field(repr=False)
    _modes: Array = field(repr=False)
    load: Load | None = field(default=None, repr=False)
    braced: Member | None = field(default=None, repr=False)  # its section, with no overall mode

    def __repr__(self) -> str:
        return f"<signature curve at {len(self.factors)} half-wavelengths>"

    def shape(self, index: int) -> BuckledShape:
        """The buckled shape at `half_wavelengths[index]`."""
        if np.isinf(self.factors[index]):
            raise InputError("load", "it does not buckle the section, so there is no shape")
        return self._model.shape(Waves(float(self.half_wavelengths[index])), self._modes[index])

    @cached_property
    def classes(self) -> ClassCurves:
        if self.braced is None or self.load is None:
            raise InputError("section", "mode classes need a section, and this is a bare model")
        section, steel = self.braced.section, self.braced.steel
        found = section_classes(section, steel.E, steel.nu, self.braced.restraints)
        stress = self.load.stress(section, found.model.line.points)
        return class_curves(self, self._modes, found, stress)

    @property
    def minima(self) -> Array:
        """Indices of the points that lie below both of their neighbours."""
        order = np.argsort(self.half_wavelengths)
        f = self.factors[order]
        return np.asarray(order[1:-1][(f[1:-1] < f[:-2]) & (f[1:-1] <= f[2:])])


def signature_curve(
    section: Section,
    steel: Steel,
    load: Load,
    half_wavelengths: ArrayLike | None = None,
    *,
    restraints: Iterable[Restraint] = (),
) -> SignatureCurve:
    """Finite strip buckling of a `section` of `steel` under `load`, in one sine half-wave.

    `half_wavelengths` are in mm; by default, 100 that span every mode. `restraints` are as in
    `Member`. The curve has `half_wavelengths`, `factors` on the load, `minima` (indices),
    `shape(index)` and `plot()`. Its `classes` hold, by "local", "distortional" and "overall", the
    factors of each class alone in `pure`, and its `shares` of each mode's strain energy.

    >>> curve = cfs.signature_curve(cfs.stud("600S162-54"), cfs.Steel(345), cfs.Load(P=1000))
    >>> print(f"{curve.factors[curve.minima[0]]:.0f} kN")
    35 kN
    >>> print(f"{curve.classes.shares['local'][curve.minima[0]]:.1f} of it is local")
    1.0 of it is local
    """
    require_action(load)
    braced = Member(
        section, steel, 10 * section.sharp.size, Kx=0, Ky=0, Kt=0, restraints=(*restraints,)
    )
    _, model = section_model(section, steel.E, steel.nu, braced.restraints)
    curve = curve_of(Loaded(model, load.stress(section, model.line.points)), half_wavelengths)
    return replace(curve, load=load, braced=braced)


def curve_of(loaded: Loaded, half_wavelengths: ArrayLike | None = None) -> SignatureCurve:
    line = loaded.model.line
    if half_wavelengths is None:
        lengths = np.geomspace(min(line.size / 20, 5 * line.t.min()), 100 * line.size, 100)
    else:
        lengths = _checked(half_wavelengths, line)
    factors, modes = loaded.buckle(lengths)
    return SignatureCurve(lengths, factors, loaded.model, modes)


def _checked(half_wavelengths: ArrayLike, line: Centreline) -> Array:
    try:
        lengths = np.array(half_wavelengths, dtype=float).ravel()
    except (TypeError, ValueError):
        raise InputError("half_wavelengths", "must be numbers") from None
    if not 0 < len(lengths) <= MAX_LENGTHS:
        raise InputError("half_wavelengths", f"give 1 to {MAX_LENGTHS}, not {len(lengths)}")
    low, high = (ratio * line.size for ratio in LENGTH_RANGE)
    for length in lengths[~((lengths >= low) & (lengths <= high))]:
        cause = f"must lie between {low:g} and {high:g} for this section, not {length:g}"
        raise InputError("half_wavelengths", cause)
    return lengths
