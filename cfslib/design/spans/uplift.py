"""The R-factor of AISI S100-16 I6.2.1, for a purlin or a girt under suction."""

import numpy as np

from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.method import Result
from cfslib.design.spans.limit_states import Loaded, continued
from cfslib.span import LineLoad
from cfslib.units import INCH, number


def is_pulled(loaded: Loaded) -> int:
    """The sign of the moment in the spans, if a line load pulls on the one sheathed flange."""
    strengths = loaded.strengths
    for sign, flange in ((-1, "top"), (1, "bottom")):
        lines = (q for q in loaded.loads if isinstance(q, LineLoad) and q.flange in (flange, None))
        net = sum(q.w * ((q.end or strengths.span.length) - q.start) for q in lines)
        if strengths.is_free(sign) and sign in loaded.units and net * sign > 0:
            return sign
    return 0


def by_r_factor(loaded: Loaded, sign: int) -> Result | None:
    """Its `factor` multiplies this combination's loads. None where the clause gives no R."""
    strengths, span = loaded.strengths, loaded.strengths.span
    web, continuous = span.web, len(span.lengths) > 1
    assert web
    R = aisi.uplift_factor(web.depth / INCH, is_z=web.kind == "z", continuous=continuous)
    if R is None or web.lips < 2 or web.is_hat or not web.is_plain or span.cantilever:
        return None
    w = continued("Beside it: the R-factor method")
    factor = w.step("R", R, "", "Continuous" if continuous else "Simple span", "Table I6.2.1-1")
    Mnlo = strengths.local_moment(loaded.units[sign], reserve=False)
    local = w.step("M_nlo", Mnlo, "moment", "Strength with local buckling alone", "F3")
    Mn = w.step("M_n", factor * local, "moment", "Nominal strength", "I6.2.1")
    M = w.step("M", float(np.max(sign * loaded.moment)), "moment", "Greatest moment in a span")
    phi = strengths.factor(w, aisi.FLEXURE)
    w.step("U", M / (phi * Mn), "", "Utilisation, which the check does not use", "I6.2.1")
    flange = web.flanges[sign > 0]
    width, flat = flange.length + web.t, flange.length - sum(flange.setbacks)
    limits = {
        "Depth over thickness": (web.depth / web.t, 60, 170),
        "Depth over flange width": (web.depth / width, 2.8, 5.5),
        "The flange's flat width over its thickness": (flat / web.t, 16, 43),
        "The flange's width in mm": (width, 2.125 * INCH, np.inf),
        "The span in mm": (max(span.lengths), 0, 33 * 12 * INCH),
    }
    for name, (value, low, high) in limits.items():
        if not low * 0.999 <= value <= high * 1.001:
            side, limit = ("under", low) if value < low else ("above", high)
            w.warn(
                f"{name} is {number(value, 3)}, {side} the limit of {number(limit, 3)} (I6.2.1)."
            )
    if span.holes:
        w.warn("I6.2.1 rests on tests of members without holes.")
    w.assume(
        "The panels and screws are those of I6.2.1"
        + ", and the spans are lapped." * continuous
        + "." * (not continuous)
    )
    nominal = Mn.value / M.value
    return Result.of(w, nominal, "R-factor", {strengths.format: phi.value * nominal})
