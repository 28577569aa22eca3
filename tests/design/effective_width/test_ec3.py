import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib import Load, Member
from cfslib.design.codes import en_1993_1_5

STEEL = cfs.Steel(fy=350, E=210_000)
# Access Steel SX022a and SX023a (Ungureanu and Ruff, 2005), at their core thickness.
EXAMPLE = cfs.lipped_channel(200, 74, 20.8, 1.96, 3, width2=66)
EQUAL = cfs.lipped_channel(200, 74, 20.8, 1.96, 3)


def chi(slenderness, alpha=0.34):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return min(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1)


def test_worked_example_in_compression():
    assert approx(436.7, rel=0.02) == cfs.effective_section(EXAMPLE, STEEL, Load(P=1)).A


def test_worked_example_in_bending():
    found = cfs.effective_section(EXAMPLE, STEEL, Load(Mx=1, restrained=True))
    assert (found.I, found.W_compression, found.W_tension) == approx(
        (4.14e6, 40_460, 43_260), rel=0.02
    )


@pytest.mark.parametrize(("psi", "k"), [(1, 4.0), (0, 7.81), (-1, 23.9)])
def test_buckling_factors_of_table_4_1(psi, k):
    assert en_1993_1_5.internal_k(psi) == approx(k, rel=1e-3)


@pytest.mark.parametrize(
    ("psi", "tip", "k"),
    [(1, True, 0.43), (0, True, 0.57), (-1, True, 0.85), (0, False, 1.7), (-1, False, 23.8)],
)
def test_buckling_factors_of_table_4_2(psi, tip, k):
    assert en_1993_1_5.outstand_k(psi, tip_compressed=tip) == approx(k)


def test_plain_channel_keeps_winters_widths_and_its_centroid_moves_to_the_web():
    h, b, t = 100.0, 60.0, 1.5
    web, flange = (
        size / t / (28.4 * np.sqrt(235 / 350 * k)) for size, k in ((h, 4), (b, 0.578 / 1.34))
    )
    he, be = h * (web - 0.22) / web**2, b * (flange - 0.188) / flange**2
    found = cfs.effective_section(cfs.plain_channel(h, b, t, centreline=True), STEEL, Load(P=1))
    assert approx(t * (he + 2 * be)) == found.A
    assert found.shift == approx((be**2 / (he + 2 * be) - b**2 / (h + 2 * b), 0))


@pytest.mark.parametrize("load", [Load(Mx=1), Load(My=1), Load(My=-1)])
def test_a_stocky_section_is_fully_effective(load):
    section = cfs.lipped_channel(80, 45, 18, 4)
    gross = section.properties.Ixx if load.Mx else section.properties.Iyy
    assert approx(gross) == cfs.effective_section(section, STEEL, load).I


def test_a_z_loses_what_the_same_channel_loses_and_keeps_its_centroid():
    z = cfs.effective_section(cfs.lipped_z(200, 74, 20.8, 1.96, 3), STEEL, Load(P=1))
    assert approx(cfs.effective_section(EQUAL, STEEL, Load(P=1)).A) == z.A
    assert z.shift == approx((0, 0))


def test_a_lip_that_is_too_short_is_ignored_with_a_warning():
    short = cfs.lipped_channel(150, 60, 8, 2, centreline=True)
    plain = cfs.plain_channel(150, 60, 2, centreline=True)
    areas = [cfs.effective_section(section, STEEL, Load(P=1)).A for section in (short, plain)]
    assert areas[0] == approx(areas[1])
    assert "ignored" in cfs.strength(Member(short, STEEL, 1000), Load(P=1), "ec3").warnings[0]


def test_z_column_follows_buckling_curve_b():
    section = cfs.lipped_z(200, 74, 20.8, 1.96, 3)
    Nc = 350 * cfs.effective_section(section, STEEL, Load(P=1)).A
    Ncr = np.pi**2 * STEEL.E * section.properties.I2 / 3000**2
    result = cfs.strength(Member(section, STEEL, 3000), Load(P=1), "ec3", gamma_M=1.1)
    assert result.factor == approx(chi(np.sqrt(Nc / Ncr)) * Nc)
    assert result.available == approx({"design": result.factor / 1.1})


def test_beam_follows_lateral_torsional_curve_b():
    member = Member(EQUAL, STEEL, 3000)
    Mc = 350 * cfs.effective_section(EQUAL, STEEL, Load(Mx=1)).W_compression
    Mcr = cfs.critical(member, Load(Mx=1)).overall.factor
    assert cfs.strength(member, Load(Mx=1), "ec3").factor == approx(chi(np.sqrt(Mc / Mcr)) * Mc)


def test_channel_beam_column_exhausts_eq_7_with_the_shift_of_its_centroid():
    member, load = Member(EQUAL, STEEL, 3000), Load.eccentric(1, ey=50)
    N = cfs.strength(member, load, "ec3", as_published=True, second_order=False).factor
    effective = cfs.effective_section(EQUAL, STEEL, Load(P=1))
    Nc, (eN, _) = 350 * effective.A, effective.shift
    minor = cfs.effective_section(EQUAL, STEEL, Load(My=-1))
    assert eN > 0  # away from the web, so the force bends the web into compression
    ratios = (
        N / (Nc * chi(np.sqrt(Nc / cfs.critical(member, Load(P=1)).overall.factor))),
        N * 50 / cfs.strength(member, Load(Mx=1), "ec3").factor,
        N * eN / (350 * min(minor.W_compression, minor.W_tension)),
    )
    assert sum(ratio**0.85 for ratio in ratios) == approx(1)


def test_a_shift_that_would_help_is_left_out():
    member = Member(EQUAL, STEEL, 100)
    effective = cfs.effective_section(EQUAL, STEEL, Load(P=1))
    at_effective_centroid = Load.eccentric(1, ex=effective.shift[0])
    assert cfs.strength(member, at_effective_centroid, "ec3").factor < 0.9 * 350 * effective.A


def plain_channel_by_hand(h, b, t):
    """Aeff, and Weff with the tips compressed, from Tables 4.1 and 4.2 of EN 1993-1-5."""

    def rho(width, k, loss):
        slenderness = width / t / (28.4 * np.sqrt(235 / 350 * k))
        return (slenderness - loss) / slenderness**2

    he, be = h * rho(h, 4, 0.22), b * rho(b, 0.43, 0.188)
    kept = b
    for _ in range(50):
        x = kept**2 / (h + 2 * kept)
        psi = -x / (b - x)
        kept = x + (b - x) * rho(b, 0.57 - 0.21 * psi + 0.07 * psi**2, 0.188)
    inertia = t * (2 * kept**3 / 3 - (h + 2 * kept) * x**2)
    return t * (he + 2 * be), be**2 / (he + 2 * be), inertia / (kept - x)


def test_the_modulus_is_taken_to_the_last_fibre_that_a_flange_keeps():
    section = cfs.plain_channel(198.5, 73.5, 1.5, centreline=True)
    found = cfs.effective_section(section, STEEL, Load(My=1)).W_compression
    assert found == approx(plain_channel_by_hand(198.5, 73.5, 1.5)[2], rel=2e-3)


def test_a_stub_whose_lip_just_fails_to_count_is_a_plain_channel_and_says_why():
    Aeff, centroid, Weff = plain_channel_by_hand(198.5, 73.5, 1.5)
    lip = 14.9 - 0.75
    eN = (73.5**2 + 2 * lip * 73.5) / (198.5 + 2 * 73.5 + 2 * lip) - centroid
    member = Member(cfs.lipped_channel(200, 75, 14.9, 1.5), STEEL, 300)
    result = cfs.strength(member, Load(P=1), "ec3")
    assert result.factor == approx(350 / (1 / Aeff + eN / Weff), rel=5e-3)
    ignored, severe = (w for w in result.warnings if "EN 1993-1-3" in w)
    assert "is ignored" in ignored and "The standard itself is that severe" in severe


@pytest.mark.parametrize(("length", "mode"), [(300, "cross-section"), (3000, "overall")])
def test_only_a_member_that_buckles_overall_is_said_to(length, mode):
    member = Member(cfs.lipped_channel(200, 75, 15, 1.5), STEEL, length)
    result = cfs.strength(member, Load(P=1), "ec3")
    assert (result.governs, result.warnings) == (mode, ())


def test_two_flanges_beyond_a_limit_give_one_warning():
    member = Member(cfs.lipped_channel(200, 100, 25, 1), STEEL, 300)
    warnings = cfs.strength(member, Load(P=1), "ec3").warnings
    assert sum("Flange b/t" in warning for warning in warnings) == 1
