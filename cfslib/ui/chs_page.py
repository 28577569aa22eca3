"""The inputs, the answer and the panels of the page on round beam-columns."""

from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from cfslib.design import en_1993_1_1 as en
from cfslib.design.chs_methods import classification
from cfslib.design.chs_study import CODES, WORTHWHILE, Study, Sweep, last_paying_grade
from cfslib.design.table import METHODS
from cfslib.evidence import ma2022
from cfslib.evidence.alike import twins
from cfslib.evidence.hollow_record import ratios
from cfslib.sections.centreline import Array
from cfslib.ui import hollow
from cfslib.ui.charts import axis, chart, in_units, line, markers
from cfslib.ui.drawings import section_drawing
from cfslib.ui.fields import Choice, Group, Number, State, Toggle
from cfslib.ui.inputs import MemberInput
from cfslib.ui.markup import Html, join, note, symbol, table, tag
from cfslib.ui.page import Panel
from cfslib.ui.plot import Figure, Point
from cfslib.ui.theme import INK, MUTED, SERIES, STEEL
from cfslib.ui.working_view import working
from cfslib.units import Quantity, System, number, show

SECTION = Group(
    "Tube",
    [
        hollow.size_field("chs.D", "Diameter D", 89, 40, 400),
        hollow.size_field("chs.t", "Thickness t", 2.94, 1, 16),
    ],
)
LOAD = Group(
    "Load",
    [
        Number("e", "Eccentricity e", 21.7, "length", limits=(0, 1e5), slider=(0, 300)),
        Number(
            "psi",
            "End moment ratio ψ",
            1.0,
            limits=(-1, 1),
            hint="1 is the same eccentricity at both ends; −1 is opposite ones.",
            advanced=True,
        ),
    ],
)
MEMBER = Group(
    "Member",
    [
        field
        for field in MemberInput(1655, ["pinned", "fixed", "fixed-pinned"]).fields
        if field.key not in ("member.Kt", "member.Cb")  # A round tube does not twist.
    ],
)
METHOD = Group(
    "Design",
    [
        Choice("method", "Code", CODES[0], {code: METHODS[code].title for code in CODES}),
        Toggle(
            "as_published",
            "As Ma et al. applied it",
            False,
            hint="The paper departs from AISC 360-16 and EN 1993-1-1 for slender walls.",
        ),
    ],
)
_STRAINS: dict[str, Any] = {"limits": (-1e5, 1e5)}
_GAUGES = (
    Number("gauge.P", "Load P", 50e3, "force", limits=(1, 1e8)),
    Number("gauge.near", "Microstrain, near face", 625, **_STRAINS),
    Number("gauge.far", "Microstrain, far face", -23, **_STRAINS),
    Number("gauge.bow", "Deflection δy", 2.45, "length", limits=(-1e4, 1e4)),
)
_CROSS = {"symbol": "x-thin", "size": 7, "line": {"color": INK, "width": 1.5}}
_COLOURS = dict(zip(CODES, (SERIES[1], SERIES[2], SERIES[4]), strict=True))


class Analysis(NamedTuple):
    study: Study
    state: State


def answer(analysis: Analysis, units: System) -> Html:
    study = analysis.study
    same = [
        twin
        for twin in twins(study.member, study.load)
        if abs(twin.load.Mx - study.e) <= max(0.5, 0.01 * study.e) and study.psi == 1
    ]
    facts = [
        ("End moment with it", show(study.result.factor * study.e, "moment", units)),
        *hollow.published_facts(same, "force", units),
    ]
    return hollow.card(study.result, "P", "force", facts, units)


def _departs(study: Study, code: str) -> bool:
    """Whether the paper's reading of the code differs from the standard, for this tube."""
    return study.by(code, True).value("P_n") != study.by(code, False).value("P_n")


def _codes(analysis: Analysis, units: System) -> Html:
    study, rows, notes = analysis.study, [], []
    for code in CODES:
        result, title = study.by(code), METHODS[code].title
        name = tag(
            "b" if code == study.method else "span", title, style="display:block;min-width:10em"
        )
        rows.append(
            (
                join(name, note(classification(code, study.member).capitalize())),
                show(result.factor, "force", units),
                show(result.value("P_n"), "force", units),
                show(result.value("M_n"), "moment", units),
                *hollow.record_cells(code, as_published=study.as_published),
            )
        )
        if _departs(study, code):
            paper, standard = (study.by(code, published).factor for published in (True, False))
            notes.append(
                note(
                    f"{title} as Ma et al. applied it gives {show(paper, 'force', units)}, "
                    f"{100 * (paper / standard - 1):.1f} % above the default of "
                    f"{show(standard, 'force', units)}."
                )
            )
    header = ["Code", "Strength", "P alone", "M alone", *hollow.RECORD_HEADER]
    count = len(ma2022.specimens())
    caption = f"The record is against {count} results of Ma et al. (2022). {hollow.RECORD_CAPTION}"
    return join(table(header, rows, numeric=range(1, 9)), *notes, note(caption))


def _interaction(amplified: bool, analysis: Analysis, units: System) -> Figure:
    study = analysis.study

    def xy(P: Array, M: Array) -> tuple[Array, Array]:
        moment = study.amplified(P, M) if amplified else M
        return in_units(moment, "moment", units), in_units(P, "force", units)

    traces = []
    for code in CODES:
        title, colour = METHODS[code].title, _COLOURS[code]
        traces.append(line(*xy(*study.curve(code)), title, colour))
        if _departs(study, code):
            name = f"{title}, {'by default' if study.as_published else 'as published'}"
            other = xy(*study.curve(code, not study.as_published))
            traces.append(line(*other, name, colour, "dot", showlegend=False))
    path = np.linspace(0, max(study.by(code).factor for code in CODES), 30)
    traces.append(line(*xy(path, path * study.e), "Load path", MUTED, "dash"))
    if study.psi == 1 and (found := twins(study.member, study.load)):
        P = np.array([twin.measured for twin in found])
        M = P * [twin.load.Mx for twin in found]
        if amplified:  # Only the tests measured it.
            M = np.array([1e6 * (twin.row["Mmid_kNm"] or np.nan) for twin in found])
        if np.isfinite(M).any():
            points = in_units(M, "moment", units), in_units(P, "force", units)
            traces.append(hollow.cloud(found, *points, "Published", INK) | {"marker": _CROSS})
    P = np.array([study.result.factor])
    traces.append(markers(*xy(P, P * study.e), "This member", INK, 12))
    title = "Amplified moment" if amplified else "End moment"
    return chart(
        traces,
        {**axis(title, "moment", units), "rangemode": "tozero"},
        {**axis("Axial force", "force", units), "rangemode": "tozero"},
        360,
    )


def _sweep(
    study: Study, sweep: Sweep, here: float, title: str, quantity: Quantity, units: System
) -> Figure:
    x = in_units(sweep[0], quantity, units)
    traces = [
        line(x, in_units(strengths, "force", units), METHODS[code].title, _COLOURS[code])
        for code, strengths in sweep[1].items()
    ]
    point = in_units(here, quantity, units), in_units(study.result.factor, "force", units)
    traces.append(markers(*point, "This member", INK, 12, showlegend=False))
    strength = {**axis("Strength", "force", units), "rangemode": "tozero"}
    return chart(traces, axis(title, quantity, units), strength)


def _over_length(analysis: Analysis, units: System) -> Figure:
    study = analysis.study
    return _sweep(study, study.over_length(), study.member.length, "Length", "length", units)


def _over_wall(analysis: Analysis, units: System) -> Figure:
    study = analysis.study
    return _sweep(study, study.over_wall(), study.wall, "D/t", "", units)


def _over_grade(analysis: Analysis, units: System) -> Figure:
    study = analysis.study
    grades, strengths = sweep = study.over_grade()
    figure = _sweep(study, sweep, study.member.steel.fy, "Yield stress", "stress", units)
    for code in CODES:
        if (last := last_paying_grade(grades, strengths[code])) is not None:
            height = in_units(np.interp(last, grades, strengths[code]), "force", units)
            diamond = {"symbol": "diamond", "size": 11, "color": _COLOURS[code]}
            name, x = f"{METHODS[code].title} stops paying", in_units(last, "stress", units)
            figure["data"].append(markers(x, height, name, marker=diamond, showlegend=False))
    return figure


@cache
def _walls() -> Array:
    members = (specimen.member for specimen in ma2022.specimens())
    return np.array(
        [en.wall_slenderness(m.section.dimensions["D"] / m.section.t, m.steel.fy) for m in members]
    )


def _record(analysis: Analysis, units: System) -> Figure:
    study, specimens = analysis.study, ma2022.specimens()
    default, paper = (ratios(study.method, as_published=each) for each in (False, True))
    colour, title = _COLOURS[study.method], METHODS[study.method].title
    traces = [hollow.cloud(specimens, _walls(), default, title, colour)]
    if (differs := default != paper).any():
        moved = [specimen for specimen, d in zip(specimens, differs, strict=True) if d]
        points = _walls()[differs], paper[differs]
        traces.append(hollow.cloud(moved, *points, "As Ma et al. applied it", STEEL, "diamond"))
    here = en.wall_slenderness(study.wall, study.member.steel.fy)
    top, ends = max(1.8, 1.05 * default.max()), [min(25, 0.9 * here), max(650, 1.1 * here)]
    quiet: dict[str, Any] = {"hoverinfo": "skip", "hovertemplate": None}
    traces.append(line(ends, [1, 1], "", MUTED, "dot", **quiet))
    traces.append(line([here, here], [0.5, top], "This tube", INK, "dash", **quiet))
    across = hollow.wall_axis("D/(tε²)", ends)
    return chart(traces, across, axis("Published over predicted", span=(0.5, top)))


def _open_specimen(point: Point, units: System) -> dict[str, Any]:
    every = [ratios(code, as_published=each) for code in CODES for each in (False, True)]
    index = hollow.nearest(np.tile(_walls(), len(every)), np.concatenate(every), point)
    specimen = ma2022.specimens()[index % len(_walls())]
    member = specimen.member
    return {
        **{f"chs.{name}": size for name, size in member.section.dimensions.items()},
        **{f"steel.{name}": getattr(member.steel, name) for name in ("fy", "E")},
        **dict.fromkeys(("member.Kx", "member.Ky")),
        "member.length": member.length,
        "member.ends": "pinned",
        "e": specimen.load.Mx,
        "psi": 1.0,
    }


def _gauges(analysis: Analysis, units: System) -> Html:
    member = analysis.study.member
    P, near, far, bow = (analysis.state[field.key] for field in _GAUGES)
    curvature = ma2022.gauge_curvature(near / 1e6, far / 1e6, member.section.dimensions["D"])
    EI = member.steel.E * member.section.properties.Ixx
    found = ma2022.gauge_eccentricity(EI, curvature, P, bow)
    rows = [
        (
            join("Strain across the tube, ", symbol("κ"), symbol("D")),
            f"{number(near - far)} × 10⁻⁶",
        ),
        (join("Moment, ", symbol("EIκ")), show(EI * curvature, "moment", units)),
        (
            join(symbol("e"), " + ", symbol("δ_0"), " = ", symbol("EIκ/P"), " − ", symbol("δ_y")),
            tag("b", show(found, "length", units, 3)),
        ),
    ]
    return table(["At mid-length", "Value"], rows, numeric=(1,))


PANELS = (
    Panel(
        "Against the end moment",
        partial(_interaction, False),
        caption="The load path is straight: M = Pe. Dotted is the other reading of a code.",
    ),
    Panel(
        "Against the amplified moment",
        partial(_interaction, True),
        caption="The member bows, so the path bends: M = Pe/(1 − P/Pcr) in uniform bending.",
    ),
    Panel("Section", lambda a, units: section_drawing(a.study.member.section, units), width=3),
    Panel("The three codes", _codes, width=9),
    Panel("Length", _over_length, width=4, caption="At the same eccentricity.", slow=True),
    Panel(
        "Wall, at equal weight",
        _over_wall,
        width=4,
        caption="The same area, rolled wider and thinner. The steps are in the codes themselves.",
        slow=True,
    ),
    Panel(
        "Grade",
        _over_grade,
        width=4,
        caption=f"Past a ◆, 10 % more yield stress adds under {10 * WORTHWHILE:g} % of strength.",
        slow=True,
    ),
    Panel(
        "The code's record",
        _record,
        caption="Below 1 is unsafe. Click a published result to open it.",
        on_click=_open_specimen,
    ),
    Panel(
        "Eccentricity from strain gauges",
        _gauges,
        caption="Eq 1 of Ma et al., for this tube while it is elastic. Compression is positive. "
        "The opening readings are an example, not a test's.",
        controls=_GAUGES,
    ),
    Panel("The working", lambda a, units: working(a.study.result.steps, units), width=12),
)
