"""Every limit state of a span, along its length and over its load combinations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from cfslib.buckling.beams.span_mode import SpanMode, loaded_span, mode_of
from cfslib.design import caveats
from cfslib.design.method import Result
from cfslib.design.spans.bearings import at_bearings
from cfslib.design.spans.combinations import SOURCES, combinations, has_cases
from cfslib.design.spans.limit_states import Loaded, Usage, design_value
from cfslib.design.spans.strengths import FREE_FLANGE, Strengths
from cfslib.design.spans.uplift import by_r_factor, is_pulled
from cfslib.design.spans.webs import shear_strength
from cfslib.design.working import Steps
from cfslib.errors import InputError, not_negative, one_of
from cfslib.sections.centreline import Array
from cfslib.shown import Plotted
from cfslib.span import LineLoad, PointLoad, Span

FORMATS = ("LRFD", "ASD", "LSD", "nominal")
USUAL_DEFLECTION = 240
LIMIT_STATES = (  # Of two that are equal, the first governs.
    "bending",
    "axial force",
    "axial force with bending",
    "shear",
    "bending with shear",
    "web crippling",
    "bending with crippling",
    "torsion",
    "deflection",
    "live-load deflection",
)
SCREWS = (
    "The screws are not checked, and under suction they often fail first. Tested girts carried as "
    "little as 0.6 of this nominal strength, the weakest being Cs on insulation board or screwed "
    "near the web."
)


@dataclass(frozen=True, eq=False)
class LimitState:
    """Its greatest `utilisation`, at `z` under a `combination`; `along` is the envelope."""

    name: str
    utilisation: float
    z: float
    combination: str
    mode: str
    along: Array = field(repr=False)
    steps: Steps = field(repr=False)


class Envelope(NamedTuple):
    """The least and the greatest value at each station."""

    low: Array
    high: Array

    @classmethod
    def of(cls, values: list[Array]) -> "Envelope":
        return cls(np.min(values, axis=0), np.max(values, axis=0))

    @property
    def peak(self) -> float:
        return float(max(self.high.max(), -self.low.min()))


@dataclass(frozen=True, eq=False)
class SpanCheck(Plotted):
    """What `check_span` returns."""

    utilisation: float
    governs: str
    format: str
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...] = field(repr=False)
    limit_states: Mapping[str, LimitState] = field(repr=False)
    span: Span = field(repr=False)
    z: Array = field(repr=False)
    moment: Envelope = field(repr=False)
    shear: Envelope = field(repr=False)
    deflection: Envelope = field(repr=False)
    reactions: Envelope = field(repr=False)
    uplift: Result | None = field(repr=False)
    _cases: tuple[Loaded, ...] = field(repr=False)

    @property
    def steps(self) -> Steps:
        """The working of every limit state, from the one that governs down, then I6.2.1's."""
        states = self.limit_states.values()
        ordered = sorted(states, key=lambda state: (state.name != self.governs, -state.utilisation))
        beside = self.uplift.steps if self.uplift else ()
        return Steps([*(step for state in ordered for step in state.steps), *beside])

    @cached_property
    def mode(self) -> SpanMode | None:
        """The overall mode of the combination that comes nearest to buckling."""
        return mode_of(min((case.response for case in self._cases), key=lambda r: r.buckling))


def check_span(
    span: Span,
    format: str = "LRFD",
    *,
    deflection: float | None = None,
    live_deflection: float = 0,
    second_order: bool = True,
) -> SpanCheck:
    """Check a C, a Z or a track all along a `span`, by AISI S100-16. Over 1, it fails.

    `format` is "LRFD", "ASD", "LSD" or "nominal". Loads with a case are combined as that format
    asks; others are taken as already factored. The limit on `deflection` is the span over so much:
    240 for loads with cases and otherwise none, unless given, and 0 for none. `live_deflection` is
    another, for live load alone. With `second_order=False`, twist does not grow with the load.

    The result has `utilisation`, what `governs`, `warnings`, `assumptions`, `steps` and `plot()`.
    Each of its `limit_states` has `utilisation`, `z`, `combination`, `mode`, `steps`, and its value
    `along` the stations `z`. `moment` (N·mm), `shear` (N), `deflection` (mm) and `reactions` (N)
    are envelopes, with `low`, `high` and `peak`. `mode` is the lowest overall mode, and `uplift`
    the result by I6.2.1's R-factor, where that applies.

    >>> joist = cfs.catalogued("800S162-54"), cfs.usual_steel("800S162-54")
    >>> loads = [cfs.LineLoad(0.3, "top", case="dead"), cfs.LineLoad(0.8, "top", case="live")]
    >>> floor = cfs.Sheathing("top", kx=2, kphi=400)
    >>> check = cfs.check_span(cfs.Span(*joist, [4200], loads, sheathing=floor))
    >>> print(f"{check.utilisation:.2f}, {check.governs}")
    0.62, torsion
    """
    span, format = loaded_span(span), one_of("format", format, FORMATS)
    if span.web is None:
        raise InputError(
            "section", "a span's checks need an upright web, as in a C, a Z or a track"
        )
    if deflection is None:
        deflection = USUAL_DEFLECTION * has_cases(span)
    limit, live = (
        not_negative("deflection", deflection),
        not_negative("live_deflection", live_deflection),
    )
    strengths = Strengths(span, format)
    cases = {name: Loaded(strengths, loads) for name, loads in combinations(span, format)}
    if not cases or not any(case.loads for case in cases.values()):
        raise InputError("loads", "they cancel each other")
    warnings = list(caveats.of_steel(strengths.member))
    used = list(_strength_usages(strengths, cases, second_order, warnings))

    sags = [np.zeros(strengths.model.stations.size)]
    service = "service LSD" if format == "LSD" else "service"
    for kind, ratio, title in (
        (service, limit, "deflection"),
        ("live", live, "live-load deflection"),
    ):
        for name, loads in combinations(span, kind) if ratio or kind == service else ():
            sag, usage = Loaded(strengths, loads).deflection(ratio, title)
            sags.append(sag)
            used += [(name, usage)] * bool(usage.peak)
    if not used:
        raise InputError("loads", "they all go straight into the supports")

    z, states, assumptions = strengths.model.stations.ravel(), {}, []
    for title in LIMIT_STATES:
        if own := [pair for pair in used if pair[1].name == title]:
            name, worst = max(own, key=lambda pair: pair[1].peak)
            along = np.max([usage.along for _, usage in own], axis=0)
            steps = _under(worst, name) if has_cases(span) else Steps(worst.working.steps)
            place = float(z[np.argmax(worst.along)])
            states[title] = LimitState(title, worst.peak, place, name, worst.mode, along, steps)
            warnings += (text for _, usage in own for text in usage.working.warnings)
            assumptions += worst.working.assumptions
    utilisation = max(state.utilisation for state in states.values())
    governs = next(n for n, state in states.items() if state.utilisation > utilisation * (1 - 1e-4))
    uplift = _uplift(cases, used, warnings)
    return SpanCheck(
        utilisation,
        governs,
        format,
        tuple(dict.fromkeys([*warnings, *_warnings(span, cases)])),
        tuple(dict.fromkeys([*_assumptions(span, format, limit), *assumptions])),
        states,
        span,
        z,
        Envelope.of([case.moment for case in cases.values()]),
        Envelope.of([case.shear for case in cases.values()]),
        Envelope.of(sags[1:] or sags),
        Envelope.of([case.response.reactions for case in cases.values()]),
        uplift,
        tuple(cases.values()),
    )


def _under(usage: Usage, combination: str) -> Steps:
    """Its steps, with the combination named in the last heading."""
    last = usage.working.heading
    return Steps(
        replace(step, heading=f"{last}, under {combination}") if step.heading == last else step
        for step in usage.working.steps
    )


def _strength_usages(
    strengths: Strengths, cases: Mapping[str, Loaded], second_order: bool, warnings: list[str]
) -> Iterator[tuple[str, Usage]]:
    web = shear_strength(strengths.member)
    for name, case in cases.items():
        usages = [*case.bending(), *case.axial(), *case.in_shear(web), *case.torsion(second_order)]
        try:
            usages += at_bearings(case)
        except InputError as error:
            if error.field != "section":
                raise
            warnings.append(
                f"Web crippling is not checked, so use cleats or stiffeners: {error.cause}."
            )
        yield from ((name, usage) for usage in usages)


def _uplift(
    cases: Mapping[str, Loaded], used: list[tuple[str, Usage]], warnings: list[str]
) -> Result | None:
    """By I6.2.1, under the worst suction."""
    pulled = {name: sign for name, case in cases.items() if (sign := is_pulled(case))}
    if not pulled:
        return None
    name = max(pulled, key=lambda name: np.max(pulled[name] * cases[name].moment))
    ours = next(usage for own, usage in used if (own, usage.name) == (name, "bending"))
    if cases[name].available[pulled[name]].governs == FREE_FLANGE:
        warnings.append(SCREWS)
    found = by_r_factor(cases[name], pulled[name])
    if found and design_value(found, cases[name].strengths.format) < 1 <= 1 / ours.peak:
        warnings.append("By the R-factor of I6.2.1, which ignores braces, it fails under suction.")
    return found


def _warnings(span: Span, cases: Mapping[str, Loaded]) -> Iterator[str]:
    assert span.web
    if (
        min(span.lengths[: len(span.lengths) - span.cantilever], default=np.inf)
        < 4 * span.web.depth
    ):
        yield "A span is under four times the depth, which is too short for beam theory."
    gaps = np.diff(np.unique([*span.supports, *span.braces]))
    if span.braces and gaps.size and gaps.min() < 2 * span.web.depth:
        yield (
            "A brace is within two depths of another, or of a support. Here such a pair clamps the "
            "member, and real braces are seldom stiff enough for that."
        )
    strengths = next(iter(cases.values())).strengths
    if any(case.response.P > 0 for case in cases.values()):
        p, found = span.section.properties, strengths.compression.working.steps
        Pcre = next((step.value for step in found if step.symbol == "P_cre"), np.inf)
        if (ratio := np.pi * np.sqrt(span.steel.E * p.A / Pcre)) > caveats.USUAL_SLENDERNESS:
            yield f"The equivalent KL/r is {ratio:.0f}, above 200, the usual limit for a column."


def _assumptions(span: Span, format: str, deflection: float) -> Iterator[str]:
    if not has_cases(span):
        yield "The loads are taken as given: already factored, and with no pattern."
    elif format in SOURCES:
        patterns = " Live load is patterned over the spans, but snow and wind are not."
        yield f"Loads are combined by {SOURCES[format]}." + patterns * (len(span.lengths) > 1)
    if not deflection:
        yield "Deflection is not limited."
    yield "Supports and braces stop sway and twist. They and connections are not checked."
    if span.is_built_in:
        yield "The built-in end is fixed both ways and against warping."
    if span.sheets:
        yield "The sheathing is anchored and keeps its stiffness. Check it bare for erection."
    if any(isinstance(load, LineLoad | PointLoad) and not load.flange for load in span.loads):
        yield "A load with no flange acts at the shear centre. One on a flange may be far worse."
    if span.bearing:
        fixed = "fastened" if span.fastened else "not fastened"
        yield f"Each reaction, up or down, bears on {span.bearing:.0f} mm of flange, {fixed}."
    else:
        yield "Cleats or stiffeners keep the web from crippling at the supports."
    if span.holes:
        yield "Bending and shear take a hole at the worst place. Bearings take the holes as drawn."
    else:
        yield "No holes."
    if len(span.lengths) > 1:
        yield "The member is one piece, with no laps, and its moments are not redistributed."
    yield "t is the design or core thickness. The moment gradient is not counted in distortion."


def deflection_load(span: Span, limit: float) -> float:
    """The uniform load on the top flange, in N/mm, that deflects `span` by 1/`limit` of it."""
    strengths = Strengths(replace(span, loads=()), "nominal")

    def used(w: float) -> float:
        return Loaded(strengths, (LineLoad(w, "top"),)).deflection(limit, "deflection")[1].peak

    # The effective stiffness only falls as the load rises.
    gross = 1e-9 / used(1e-9)
    if used(gross) < 1.0001:
        return gross
    return float(brentq(lambda w: used(w) - 1, 1e-9, gross, rtol=1e-4))
