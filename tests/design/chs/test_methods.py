import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import cfslib as cfs
from cfslib.design.chs.methods import classification
from cfslib.design.chs.study import ChsStudy, last_paying_grade
from cfslib.design.codes import aisc_360 as aisc
from cfslib.design.codes import as_4100, en_1993_1_1
from cfslib.units import INCH, KIP, KSI

CODES = ("aisc360", "as4100", "en1993")
S355 = cfs.Steel(355, 210_000, fu=510)
AXIAL, BENDING, BOTH = cfs.Load(P=1), cfs.Load(Mx=1), cfs.Load.eccentric(1, ey=40)
every_code = pytest.mark.parametrize("code", CODES)


def tube(D=168.3, t=5, steel=S355, length=4000, **held):
    return cfs.Member(cfs.chs(D, t), steel, length, **held)


def factor(member, load, code, **options):
    return cfs.strength(member, load, code, **options).factor


def test_a_round_tube_gets_the_three_codes():
    assert cfs.methods(tube()) == ("aisc360", "as4100", "en1993")


def test_aisc_column_matches_the_staad_verification_example():
    member = tube(10 * INCH, 0.25 * INCH, cfs.Steel(50 * KSI, 29_000 * KSI), 60 * INCH)
    assert factor(member, cfs.Load(P=KIP), "aisc360") == approx(374.5, rel=5e-4)


@pytest.mark.parametrize(("length", "kN"), [(1000, 605), (2500, 565), (4000, 490), (5000, 418)])
def test_as4100_column_matches_a_published_design_capacity_table(length, kN):
    # 165.1 × 5.4 CHS of grade C250.
    result = cfs.strength(tube(165.1, 5.4, cfs.Steel(250), length), cfs.Load(P=1e3), "as4100")
    assert result.available["design"] == approx(kN, abs=0.6)


@every_code
def test_a_stocky_tube_reaches_its_closed_form_plastic_strengths(code):
    member, squash = tube(100, 10, Kx=0, Ky=0), 355 * math.pi * 90 * 10
    assert factor(member, BENDING, code) == approx(355 * (100**3 - 80**3) / 6, rel=1e-5)
    for load in AXIAL, AXIAL.scaled(-1):
        result = cfs.strength(member, load, code)
        assert (result.factor, result.governs) == (approx(squash), "yield")


def test_aisc_design_strength_solves_h1_with_the_factored_load_in_the_amplifier():
    result = cfs.strength(tube(), BOTH, "aisc360")
    Pn, Mn, Pe = (result.value(symbol) for symbol in ("Pn", "Mn", "Pcr"))
    for form, phi, alpha in ("LRFD", 0.9, 1), ("ASD", 1 / 1.67, 1.6):
        # P/Pc + (8/9)·P·e/(Mc·(1 − αP/Pe)) = 1 is a quadratic in P.
        a, b, c = 1 / (phi * Pn), 8 * 40 / (9 * phi * Mn), alpha / Pe
        assert result.available[form] == approx(min(np.roots([a * c, -(a + b + c), 1])))


@every_code
def test_biaxial_moments_act_as_their_resultant(code):
    skew = cfs.Load.eccentric(1, ex=-24, ey=32)
    assert factor(tube(), skew, code) == approx(factor(tube(), BOTH, code))


@every_code
def test_fixed_ends_halve_the_effective_length(code):
    assert factor(tube(length=8000, ends="fixed"), BOTH, code) == approx(factor(tube(), BOTH, code))


@every_code
def test_bracing_one_plane_leaves_buckling_in_the_other(code):
    braced, column = tube(Kx=0), factor(tube(), AXIAL, code)
    assert factor(braced, AXIAL, code) == approx(column)
    assert factor(tube(), BOTH, code) < factor(braced, BOTH, code) < column
    assert factor(tube(Ky=0), cfs.Load.eccentric(1, ex=40), code) == factor(braced, BOTH, code)


@every_code
def test_first_order_moments_and_double_curvature_give_more(code):
    first_order = cfs.strength(tube(), BOTH, code, second_order=False)
    assert "first-order" in first_order.warnings[0]
    assert factor(tube(), BOTH, code) < min(first_order.factor, factor(tube(), BOTH, code, psi=-1))
    with pytest.raises(cfs.InputError, match=r"^psi:"):
        factor(tube(), BOTH, code, psi=2)


@every_code
def test_tension_does_not_depend_on_length(code):
    pull = BOTH.scaled(-1)
    assert factor(tube(length=100), pull, code) == factor(tube(length=30_000), pull, code)


def test_rupture_governs_a_steel_with_little_to_spare():
    member, A = tube(100, 10, cfs.Steel(1000, fu=1050)), math.pi * 900
    assert factor(member, cfs.Load(P=-1), "as4100") == approx(0.85 * 1050 * A)
    assert cfs.strength(member, cfs.Load(P=-1), "aisc360").available["LRFD"] == approx(787.5 * A)


@pytest.mark.parametrize("code", ["aisc360", "en1993"])
def test_the_paper_gives_a_slender_tube_more_and_says_so(code):
    member = tube(219.1, 3, cfs.Steel(1100))
    published = cfs.strength(member, BOTH, code, as_published=True)
    assert published.factor > factor(member, BOTH, code)
    assert any(warning.startswith("As in Ma") for warning in published.warnings)


def test_a_very_thin_class_4_tube_stays_well_below_its_elastic_buckling_stress():
    member, classical = tube(1000, 1, length=1000), 1.21 * S355.E / 1000
    p = member.section.properties
    assert factor(member, BENDING, "en1993") / p.Sx < 0.4 * classical
    assert factor(member, AXIAL, "en1993") / p.A < 0.25 * classical


@every_code
def test_only_a_tube_beyond_the_code_is_warned_of(code):
    assert not cfs.strength(tube(length=2000), BOTH, code).warnings
    assert "stops at fy" in cfs.strength(tube(steel=cfs.Steel(900)), BOTH, code).warnings[0]
    assert "KL/r" in " ".join(cfs.strength(tube(length=12_000), BOTH, code).warnings)


def test_each_code_names_the_class_of_the_wall():
    assert [classification(code, tube(273, 5)) for code in CODES] == [
        "noncompact in bending, nonslender in compression",
        "non-compact in bending, fully effective in compression",
        "class 3",
    ]


@pytest.mark.parametrize(
    ("curve", "joint", "drop"),
    [
        (lambda x: as_4100.effective_modulus(x, 1, 1.3), 50, 1),
        (lambda x: as_4100.effective_modulus(x, 1, 1.3), 120, 1),
        (lambda x: as_4100.effective_diameter(x, 1), 82, 1),
        (lambda x: aisc.area_ratio(x, 1, 1), 0.11, 1),
        (lambda x: aisc.interaction(x, 0.9), 0.2, 1),
        (lambda x: en_1993_1_1.effective_modulus(x, 1), 140, 1),
        # AISC 360's own jumps.
        (lambda x: aisc.tube_moment(x, 1, 1, 1, 1.35), 0.07, 1.3 / 1.35),
        (lambda x: aisc.tube_moment(x, 1, 1, 1, 1.35), 0.31, 0.33 / 0.331),
    ],
)
def test_branches_meet_unless_the_standard_jumps(curve, joint, drop):
    assert curve(joint + 1e-9) / curve(joint - 1e-9) == approx(drop)


def test_the_sweeps_show_the_jump_from_class_2_and_none_into_class_4():
    study = ChsStudy(tube(89, 2.94, length=500), 200)
    grades, strengths = study.over_grade()
    jump = np.searchsorted(grades, 70 * 235 / study.wall)
    assert grades[jump] == approx(grades[jump - 1])
    assert strengths["en1993"][jump] < 0.8 * strengths["en1993"][jump - 1]
    edges = (cfs.Steel(90 * 235 / study.wall + side) for side in (-1e-6, 1e-6))
    below, above = (factor(replace(study.member, steel=s), BOTH, "en1993") for s in edges)
    assert below == approx(above)


def test_a_stronger_steel_stops_paying_in_a_long_column_only():
    def last(length):
        grades, strengths = ChsStudy(tube(100, 10, length=length), 0).over_grade()
        return last_paying_grade(grades, strengths["aisc360"])

    # Past fy = 2.25 Fe the strength is elastic, and Fe is 85 MPa at 5 m.
    assert (last(300), last(5000)) == (None, 235)


def test_the_amplified_curve_of_as4100_is_a_straight_line():
    study = ChsStudy(tube(), 40)
    P, M = study.curve("as4100")
    assert P / P[0] + study.amplified(P, M) / M[-1] == approx(np.ones(25))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.floats(2.5, 400),
    st.floats(100, 1500),
    st.floats(60_000, 220_000),
    st.floats(1, 30_000),
    st.floats(-4, 5),
    st.sampled_from([1, -1]),
    st.floats(-1, 1),
    st.sampled_from([None, 0, 2]),
)
def test_any_tube_lies_on_its_surface_and_within_its_pure_strengths(
    ratio, fy, E, length, log_e, sign, psi, Kx
):
    member = tube(100, 100 / ratio, cfs.Steel(fy, E), length, Kx=Kx)
    load = cfs.Load.eccentric(sign, ey=10**log_e)
    for code in CODES:
        result = cfs.strength(member, load, code, psi=psi)
        assert 0 < result.factor <= result.value("Pn") * (1 + 1e-9)
        assert result.factor * abs(load.Mx) <= result.value("Mn") * (1 + 1e-9)
        assert sign < 0 or result.factor < result.value("Pcr")
        assert result.steps[-1].value == approx(1)
        assert max(result.available.values()) <= result.factor
        assert "nan" not in " ".join(map(str, result.steps)).split()
