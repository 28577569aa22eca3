"""The local buckling of a tube, as the design rules for tubes read it."""

from functools import lru_cache

import numpy as np

from cfslib.buckling.mode import Mode
from cfslib.buckling.sectional import sectional_modes
from cfslib.buckling.signature import signature_curve
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.sections.section import Section

_SHOULDER = "the signature curve has no minimum, so it is read at its first shoulder"


@lru_cache(maxsize=64)
def tube_buckling(section: Section, E: float, nu: float, load: Load) -> Mode:
    """The first minimum of the signature curve, whatever the ends: the rules were fitted to that.

    As a wall thickens, the minimum flattens into a shoulder and is gone. Reading the shoulder
    keeps the strength continuous, where an infinite buckling load would make it leap.
    """
    found = sectional_modes(section, E, nu, load, ())
    if found.modes.local:
        return found.modes.local
    slopes = np.diff(np.log(found.survey.factors))
    peaks = np.flatnonzero((slopes[1:-1] > slopes[:-2]) & (slopes[1:-1] >= slopes[2:])) + 1
    length = found.survey.length_at((peaks[0] if len(peaks) else np.argmax(slopes)) + 0.5)
    curve = signature_curve(section, Steel(1.0, E, nu), load, [length])
    return Mode("local", float(curve.factors[0]), length, _SHOULDER, curve.shape(0))
