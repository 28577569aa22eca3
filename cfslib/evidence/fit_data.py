"""What a fit needs of each specimen: its slenderness, or its shares of the pure strengths."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cfslib.design.codes.aisi_s100 import BEAM_DISTORTIONAL, COLUMN_DISTORTIONAL, LOCAL
from cfslib.design.local_distortional.equations import nl
from cfslib.design.method import Result
from cfslib.design.registry import cached, strength
from cfslib.errors import InputError, one_of
from cfslib.evidence.comparison import wall_slenderness
from cfslib.evidence.fitting import Fit, best_exponent, fit_exponent, fit_web_slope, fit_winter
from cfslib.evidence.predictions import stored_row
from cfslib.evidence.sources import SOURCES
from cfslib.evidence.specimen import Specimen
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.parallel import Progress
from cfslib.sections.centreline import Array

_ACTIONS = {"P": "Pn", "Mx": "Mnx", "My": "Mny"}


class Fitted(NamedTuple):
    """`points` has a row for each of `specimens`; `start` holds the code's constants."""

    fit: Fit
    specimens: list[Specimen]
    points: Array
    start: tuple[float, ...]
    caveats: tuple[str, ...] = ()


def _actions(load: Load) -> list[str]:
    return [name for name in _ACTIONS if getattr(load, name)]


def winter_fit(
    specimens: Sequence[Specimen], mode: str, progress: Progress | None = None
) -> Fitted:
    """Fit a and b of the "local" or "distortional" Winter curve (`mode`) to `specimens`.

    It uses the columns or beams for which the DSM finds that mode the weaker. A `mode` of
    "local-distortional" fits the curve NDL, whose ceiling is the local strength, to all the lipped
    columns. It has `points` (λ, strength over ceiling) and a `fit`, as in `exponent_fit`.

    >>> len(evidence.winter_fit(evidence.specimens("chen2019"), "local").fit.constants)
    2
    """
    one_of("mode", mode, ("local", "distortional", "local-distortional"))
    single = [s for s in specimens if len(_actions(s.load)) == 1 and s.load.P >= 0]
    used, points = [], []
    for done, specimen in enumerate(single):
        if progress and done % 5 == 0:
            progress(done / len(single), "Finding slendernesses")
        if point := _on_curve(specimen, mode):
            used.append(specimen)
            points.append(point)
    if not used and mode == "local-distortional":
        raise InputError("fit", "none of these is a concentric column with both of those modes")
    if not used:
        raise InputError(
            "fit", f"none of these is a plain column or beam that is weakest in {mode} buckling"
        )
    beams = {not specimen.load.P for specimen in used}
    if mode == "distortional" and len(beams) > 1:
        raise InputError("fit", "columns and beams have different distortional curves: choose one")
    code = LOCAL if mode == "local" else BEAM_DISTORTIONAL if True in beams else COLUMN_DISTORTIONAL
    x, y = np.array(points).T
    start = float(code.a), float(code.b)
    fit = fit_winter(x, y, [s.member.section for s in used], start)
    return Fitted(fit, used, np.array(points), start)


def _on_curve(specimen: Specimen, mode: str) -> tuple[float, float] | None:
    member, load, letter = specimen.member, specimen.load, "P" if specimen.load.P else "M"
    if mode == "local-distortional":
        return _on_ndl(specimen)
    if member.section.shape == "chs" or (
        member.section.shape == "ehs" and (mode != "local" or load.P)
    ):
        return None
    if member.section.shape == "ehs":
        if specimen.source and "λ_l" in (row := stored_row(specimen)):
            return row["λ_l"], specimen.measured / row["M_y"]
        result = _strength(member, load, "ehs-dsm")
        return result.value("λ_l"), specimen.measured / result.value("M_y")
    method = "dsm-warping" if member.ends == "warping-fixed" else "dsm"
    values = {step.symbol: step.value for step in _strength(member, load, method).steps}
    local, distortional = (values.get(f"{letter}_n{each}", np.inf) for each in "ld")
    if mode == "local" and "λ_l" in values and local <= distortional:
        return values["λ_l"], specimen.measured / values[f"{letter}_ne"]
    if mode == "distortional" and distortional < local:
        return values["λ_d"], specimen.measured / values[f"{letter}_y"]
    return None


def _on_ndl(specimen: Specimen) -> tuple[float, float] | None:
    if specimen.source and "P_crD" in (row := stored_row(specimen)):
        loads = row["P_y"], row["P_crL"], row["P_crD"]
    else:
        try:
            result = _strength(specimen.member, specimen.load, "ndl")
        except InputError:
            return None
        loads = result.value("P_y"), result.value("P_crL"), result.value("P_crD")
    PnL = float(nl(*loads))
    return float(np.sqrt(PnL / loads[2])), specimen.measured / PnL


def exponent_fit(
    specimens: Sequence[Specimen], method: str, progress: Progress | None = None
) -> Fitted:
    """Fit α of Σ(action/strength)ᵅ = 1 to `specimens`, on first-order moments.

    Pure strengths are a specimen's own if it has them, or else those of `method`. It has `points`
    (P/Pn, Mx/Mnx, My/Mny) and a `fit`, with `constants`, `error` and `validated_error`.

    >>> round(evidence.exponent_fit(evidence.specimens("hasanali2022"), "dsm").fit.constants[0], 2)
    1.06
    """
    used = [s for s in specimens if len(_actions(s.load)) > 1 and s.load.P >= 0]
    shares = []
    for done, specimen in enumerate(used):
        if progress and done % 5 == 0:
            progress(done / len(used), "Finding pure strengths")
        shares.append([_share(specimen, action, method) for action in _ACTIONS])
    fit = fit_exponent(np.array(shares), [s.member.section for s in used])
    caveats = dict.fromkeys(SOURCES[s.source].pure_caveat for s in used if s.source)
    return Fitted(fit, used, np.array(shares), (1.0,), tuple(filter(None, caveats)))


class WebTrend(NamedTuple):
    """Each section's h/t and its own α, and the fit of k in α = 1 + k·(h/t)/1000."""

    webs: Array
    exponents: Array
    fit: Fit


def exponent_by_web(specimens: Sequence[Specimen], method: str = "dsm") -> WebTrend:
    """The trend of α with h/t among `specimens`, as in `exponent_fit`.

    It has each section's h/t (`webs`), its own α (`exponents`), and the `fit` of k in α = 1 +
    k·(h/t)/1000.

    >>> len(evidence.exponent_by_web(evidence.specimens("hasanali2022")).webs)
    9
    """
    fitted = exponent_fit(specimens, method)
    sections = [specimen.member.section for specimen in fitted.specimens]
    webs = np.array([wall_slenderness(specimen.member) for specimen in fitted.specimens])
    groups = [np.array([s == section for s in sections]) for section in dict.fromkeys(sections)]
    own = np.array([(webs[rows][0], best_exponent(fitted.points[rows])) for rows in groups])
    return WebTrend(own[:, 0], own[:, 1], fit_web_slope(fitted.points, webs, sections))


def _share(specimen: Specimen, action: str, method: str) -> float:
    size = getattr(specimen.load, action)
    if not size:
        return 0.0
    paper = SOURCES.get(specimen.source)
    own = paper.pure_strengths(specimen) if paper else specimen.row.get("options", {})
    if not (pure := own.get(_ACTIONS[action])):
        alone = replace(Load(restrained=specimen.load.restrained), **{action: np.sign(size)})
        pure = _strength(specimen.member, alone, method).factor
    return float(specimen.measured * abs(size) / pure)


@cached(256)
def _strength(member: Member, load: Load, method: str) -> Result:
    return strength(member, load, method)
