"""Exercises on collapse models, evidence, design curves, schedules and users' own models."""

from typing import Any

import numpy as np

from cfslib.buckling.signature import signature_curve
from cfslib.collapse.model import Model
from cfslib.course.exercise import Exercise
from cfslib.course.open_sections import channel
from cfslib.design.registry import strength
from cfslib.evidence import comparison
from cfslib.evidence.reliability import Calibration
from cfslib.evidence.simulated import columns, ld_study
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.catalogue import stud


def _model(length: float = 600, ends: str = "fixed", **sizes: Any) -> Model:
    return Model(channel(length=length, ends=ends, **sizes), Load(P=1))


COLLAPSE = (
    Exercise(
        "free-ends",
        "A model is {length} mm long, with {lip} mm lips. Change its ends from fixed to pinned.",
        "The distortional buckling load",
        "force",
        {"length": (600, 500, 550, 650, 700), "lip": (20, 16, 18, 22, 24), "ends": ("pinned",)},
        {"ends": "fixed"},
        lambda **sizes: _model(**sizes).modes["distortional"].factor,
        "Which ends let the lips swing? Afterwards, run both on the dashboard if you can.",
        "Pinned ends are free to warp, so the lips swing easily. The collapse load falls far less "
        "than this load does, since local buckling had weakened the fixed column already.",
    ),
    Exercise(
        "thicker-sheet",
        "A model is {depth} mm deep. Thicken its sheet from 1.9 to {t} mm.",
        "The local imperfection",
        "length",
        {"depth": (200, 220, 240, 260, 280), "t": (4, 3.2, 3.5, 3.8, 4.5)},
        {"t": 1.9},
        lambda **sizes: _model(**sizes).imperfections["local"].amplitude,
        "Move the slider slowly through 3 mm, where the rule changes.",
        "Above 3 mm there are no measurements behind 0.34t, and Walker's rule takes over. It goes "
        "as thickness times slenderness, and t cancels: what is left is the width of the web.",
    ),
    Exercise(
        "longer-specimen",
        "A model's flanges are {width} mm wide. Lengthen it from 600 to {length} mm.",
        "The local buckling load",
        "force",
        {"width": (75, 65, 70, 80, 85), "length": (1200, 1000, 1400, 1600, 1800)},
        {"length": 600},
        lambda **sizes: _model(**sizes).modes["local"].factor,
        "How many local half-waves fit into each length?",
        "Local buckles are short, so the ends hinder only the nearest. A test's length is chosen "
        "to set the distortional load, which falls a long way here.",
    ),
)


def _mean_ratio(
    source: str, method: str, low: float, high: float, variable: str, as_published: bool = False
) -> float:
    found = comparison.stored(source, method, as_published)
    assert found is not None
    of = comparison.wall_slenderness if variable == "wall" else comparison.member_slenderness
    return float(np.mean([r.ratio for r in found.results if low < of(r.specimen.member) <= high]))


_MEAN = "The mean of measured over predicted"
EVIDENCE = (
    Exercise(
        "thin-walls",
        "Take the code's method on Hasanali's beam-columns with depth over thickness above {low}. "
        "Keep only those up to {high}.",
        _MEAN,
        "",
        {"low": (40, 55, 65, 70), "high": (110, 80, 90, 130, 160)},
        {"high": 1000},
        lambda **span: _mean_ratio("hasanali2022", "dsm", variable="wall", **span),
        "Is the method as cautious for thick walls as for thin ones?",
        "The method is most cautious for the thinnest walls. A good mean over everything can hide "
        "a smaller margin for some of the sections.",
    ),
    Exercise(
        "another-method",
        "Take Hasanali's beam-columns with KL/ry above {low} and up to {high}. Change the method "
        "from the code's to the DSM on the combined action.",
        _MEAN,
        "",
        {"low": (60, 20, 35, 50), "high": (200, 90, 120, 170), "method": ("torabian",)},
        {"method": "dsm"},
        lambda **chosen: _mean_ratio("hasanali2022", variable="length", **chosen),
        "Which of the two predicts more? And does a mean nearer 1 earn a higher φ?",
        "A mean nearer 1 wastes less steel. But the scatter has not shrunk with it, so many more "
        "results fall on the unsafe side, and the method earns a lower resistance factor.",
    ),
    Exercise(
        "gross-area",
        "Take EN 1993-1-1 on Ma's tubes with diameter over thickness above {low} and up to "
        "{high}. Apply the code as the paper did.",
        _MEAN,
        "",
        {"low": (60, 30, 40, 50), "high": (200, 80, 90, 100, 150), "as_published": (True,)},
        {"as_published": False},
        lambda **chosen: _mean_ratio("ma2022", "en1993", variable="wall", **chosen),
        "These are class 4 tubes. What does the paper leave out for them?",
        "With no effective section the predictions rise, so the ratios fall, and well below 1. "
        "How a rule is applied can matter more than which rule it is.",
    ),
)


def _mean_over_curve(a: float, b: float, group: str) -> float:
    return float(columns.ndl_ratios(a, b, _RANGES[group]).mean())


def _earned(method: str, low: float, high: float) -> float:
    chosen = [point.specimen for point in columns.points() if low < point.R <= high]
    return ld_study.summary(each.ratio for each in columns.compared(chosen, method))[1]


_RANGES = {title.replace("True", "true"): group for group, title in ld_study.RANGES.items()}
OWN_CURVE = (
    Exercise(
        "flatter-curve",
        "Take our simulated columns with {group}, and the lesson's curve with b = {b}. Lower its "
        "exponent a from 1.2 to {a}.",
        "The mean of simulated over predicted",
        "",
        {"group": tuple(_RANGES), "b": (0.25, 0.15, 0.2), "a": (0.9, 0.7, 0.8, 1.0)},
        {"a": 1.2},
        _mean_over_curve,
        "Past λ = 1, does a smaller exponent raise the curve or lower it?",
        "A smaller exponent credits slender columns with more reserve, so the predictions rise and "
        "the ratios fall. The stocky columns hardly notice.",
    ),
    Exercise(
        "code-or-proposal",
        "Take our simulated columns with R above {low} and up to {high}. Change the method from "
        "the code's to NL-D.",
        "The resistance factor that it earns",
        "",
        {"low": (0.8, 0.5, 0.65, 0.85, 1.0), "high": (1.3, 1.5, 2, 3), "method": ("nl-d",)},
        {"method": "dsm"},
        _earned,
        "Can NL-D ever predict more than the code?",
        "NL-D never predicts more, so its ratios are higher. It gains less than its mean would "
        "suggest wherever it scatters more.",
    ),
    Exercise(
        "fewer-results",
        "A curve has a mean of {mean} and a COV of {cov}, over 54 results. Suppose that the same "
        "figures came from only {n}.",
        "The resistance factor that it earns",
        "",
        {"mean": (1.0, 1.05, 1.1), "cov": (0.12, 0.1, 0.15), "n": (5, 4, 6)},
        {"n": 54},
        lambda mean, cov, n: Calibration().phi(round(n), mean, cov),
        "The correction for few results is (1 + 1/n)(n − 1)/(n − 3). Where does it act?",
        "A few results may understate the scatter, so the standard widens it. Past about twenty "
        "the correction is small: more runs then buy range, not confidence.",
    ),
)


def _utilisation(
    designator: str, length: float, P: float, K: float = 1, Mx: float = 0, form: str = "LRFD"
) -> float:
    member = Member(stud(designator), Steel(345), length, Ky=K, Kt=K)
    return 1 / strength(member, Load(P * 1e3, Mx * 1e6)).available[form]


_STUDS = ("600S162-54", "600S162-68", "600S200-54", "800S162-54", "800S200-68")
_LENGTHS = (2400, 2700, 3000, 3300)
_ROW = "A stud {designator} of 345 MPa is {length} mm long, and carries P = {P} kN"
SCHEDULES = (
    Exercise(
        "bridging",
        _ROW + ". Give it Ky and Kt of 0.5.",
        "The utilisation",
        "",
        {"designator": _STUDS, "length": _LENGTHS, "P": (20, 15, 25), "K": (0.5,)},
        {"K": 1},
        _utilisation,
        "Which mode governs a bare stud this long?",
        "A row of bridging halves the length over which the stud can sway and twist. It costs far "
        "less steel than the heavier stud that would do the same.",
    ),
    Exercise(
        "allowable",
        _ROW + ". Change its format from LRFD to {form}, and keep the load.",
        "The utilisation",
        "",
        {"designator": _STUDS, "length": _LENGTHS, "P": (12, 10, 14), "form": ("ASD",)},
        {"form": "LRFD"},
        _utilisation,
        "For a column φ is 0.85 and Ω is 1.80.",
        "It grows by φΩ, which is 1.53. ASD holds all its margin in the strength, and so it must "
        "be given service loads, where LRFD is given factored ones.",
    ),
    Exercise(
        "wind",
        _ROW + ". Add wind, as Mx = {Mx} kN·m.",
        "The utilisation",
        "",
        {"designator": _STUDS, "length": _LENGTHS, "P": (10, 8), "Mx": (0.8, 0.6, 1.0)},
        {"Mx": 0},
        _utilisation,
        "An unbraced stud can buckle sideways under a moment too.",
        "The moment uses its own share of a strength that twisting has already cut, and the "
        "force amplifies it a little.",
    ),
)


def _lowest_minimum(P: float = 0, Mx: float = 0, E: float = 203_000, **sizes: Any) -> float:
    curve = signature_curve(channel(**sizes).section, Steel(350, E), Load(P * 1e3, Mx * 1e6))
    return float(curve.factors[curve.minima].min())


_FACTOR = "The factor at the curve's lowest minimum"
MODELS = (
    Exercise(
        "rounder-corners",
        "A channel {depth} mm deep carries 30 kN. Open its bends from 3 to {r} mm.",
        _FACTOR,
        "",
        {"depth": (200, 160, 180, 220, 240), "r": (12, 9, 10, 14), "P": (30,)},
        {"r": 3},
        _lowest_minimum,
        "What happens to the flat width of the web, and to the area?",
        "A wider bend narrows the flat web, which raises its buckling stress, by more than the "
        "softer corner and the lost area take away.",
    ),
    Exercise(
        "modulus",
        "A channel {t} mm thick carries 30 kN. Lower E from 203000 to {E} MPa.",
        _FACTOR,
        "",
        {"t": (1.9, 1.2, 1.5, 2.2, 2.5), "E": (70_000, 110_000, 130_000, 190_000), "P": (30,)},
        {"E": 203_000},
        _lowest_minimum,
        "Which of the two matrices holds E?",
        "The elastic stiffness is in proportion to E and the geometric stiffness has none of it, "
        "so the whole curve scales with E. An aluminium section buckles at a third of the load.",
    ),
    Exercise(
        "lip-in-bending",
        "A channel with {width} mm flanges carries 3 kN·m. Cut its lips from 20 to {lip} mm.",
        _FACTOR,
        "",
        {"width": (75, 65, 70, 80, 85), "lip": (10, 9, 11, 12), "Mx": (3,)},
        {"lip": 20},
        _lowest_minimum,
        "In bending, which of the two minima is the lower?",
        "Bending relieves the web, so the distortional minimum is the lower one, and it is the "
        "lip that holds that mode back.",
    ),
)
