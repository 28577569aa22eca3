"""The stress-strain laws against their definitions."""

import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib.stress_strain import LAWS, engineering_curve, proof_stress, true_curve

STEEL = cfs.Steel(fy=400, E=200_000, fu=500)


def stress_at(strain, law, **options):
    return np.interp(strain, *engineering_curve(STEEL, law, **options))


def test_elastic_plastic_steel_is_level_and_bilinear_steel_hardens_to_its_tensile_strength():
    assert stress_at([0.002, 0.1], "elastic-plastic") == approx([400, 400])
    assert stress_at([0.002, 0.012, 0.052, 0.2], "bilinear") == approx([400, 420, 500, 500])


def test_ramberg_osgood_steel_has_its_proof_stress_exponent_and_tensile_strength():
    assert stress_at([0.004, 0.12], "ramberg-osgood") == approx([400, 500])
    strain = 300 / 200_000 + 0.002 * (300 / 400) ** 5
    assert stress_at(strain, "ramberg-osgood", n=5) == approx(300, rel=0.005)


def test_true_stress_and_plastic_strain_keep_the_volume_constant():
    plastic, stress = true_curve(STEEL, "bilinear")
    assert stress[1] == approx(526)  # 500 MPa at 5.2 %
    assert plastic[1] == approx(0.050693 - 526 / 200_000, rel=1e-4)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("fy, fu", [(200, 201), (350, 600), (1053, 1124), (2400, 2500)])
def test_a_true_curve_starts_at_no_plastic_strain_and_only_rises(law, fy, fu):
    plastic, stress = true_curve(cfs.Steel(fy, fu=fu), law)
    assert plastic[0] == 0 and (np.diff(plastic) > 0).all() and (np.diff(stress) > 0).all()


def test_a_hardening_law_needs_the_tensile_strength():
    with pytest.raises(cfs.InputError, match="fu: the bilinear law needs"):
        true_curve(cfs.Steel(350), "bilinear")


def test_the_hardening_slope_is_a_share_of_the_modulus():
    assert stress_at(0.007, "bilinear", hardening=0.05) == approx(400 + 0.05 * 200_000 * 0.005)


@pytest.mark.parametrize("seed", range(5))
def test_a_noisy_coupon_with_slack_an_unloading_and_a_neck_gives_its_own_law(seed):
    stress = np.linspace(0, 500, 3000)
    strain = stress / 200_000 + 0.002 * (stress / 400) ** 15
    loop = np.append(np.linspace(1, 0, 40), np.linspace(0, 1, 40)) * stress[2700]
    strain = np.insert(strain, 2701, strain[2700] - (stress[2700] - loop) / 200_000)
    stress = np.insert(stress, 2701, loop)
    strain, stress = np.append(strain, [0.08, 0.09]) + 5e-4, np.append(stress, [450, 300])
    noise = np.random.default_rng(seed).normal(size=(len(stress), 2)) * [1e-6, 0.3]
    coupon = np.column_stack([strain, stress]) + noise
    assert proof_stress(coupon) == approx(400, rel=0.005)
    expected = np.array([380, 450, 490])
    at = expected / 200_000 + 0.002 * (expected / 400) ** 15
    assert stress_at([*at, 0.2], "coupon", coupon=coupon) == approx([*expected, 500], rel=0.01)
    plastic, true = true_curve(STEEL, "coupon", coupon=coupon)
    assert len(true) < 60 and (np.diff(plastic) > 0).all() and (np.diff(true) > 0).all()


def test_an_upper_yield_point_is_not_taken_for_the_strength():
    coupon = [(0.0022, 440), (0.003, 400), (0.02, 400), (0.15, 500)]
    assert proof_stress(coupon) == approx(400)
    assert stress_at([0.002, 0.01], "coupon", coupon=coupon) == approx(400)
