from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib import Load, Member
from cfslib.buckling.many_loads import critical_under
from cfslib.design.beam_columns.surface import directions
from tests.samples import STEEL, random_load, random_section

METHODS = ("dsm", "dsm-warping", "moen", "rajkannu", "torabian", "ec3", "hasanali")
CHANNEL = cfs.lipped_channel(200, 75, 20, 1.9, 3)
MEMBER = Member(CHANNEL, STEEL, 2400, "warping-fixed")
p = CHANNEL.properties
AXES = [Load(P=p.A), Load(Mx=p.Sx), Load(My=p.Sy), Load(My=-p.Sy)]


def factor(load, method, member=MEMBER, **options):
    return cfs.strength(member, load, method, **options).factor


@pytest.mark.parametrize("method", ["torabian", "hasanali"])
@pytest.mark.parametrize(
    "member", [MEMBER, Member(cfs.lipped_channel(100, 50, 20, 4, 4), STEEL, 500)]
)
def test_on_the_axes_the_method_is_the_codes_column_and_beam(method, member):
    for load in AXES:
        assert factor(load, method, member) == approx(factor(load, "dsm", member), rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_surface_tends_to_the_pure_strengths_at_the_axes(method):
    for load in AXES:
        nudged = Load(load.P + 1e-7 * p.A, load.Mx + 1e-7 * p.Sx, load.My + 1e-7 * p.Sy)
        assert factor(nudged, method) == approx(factor(load, method), rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_surface_is_continuous(method):
    """Along random arcs, home in on the steepest step: a jump would not shrink."""
    rng = np.random.default_rng(METHODS.index(method))
    for _ in range(2):
        ends = rng.normal(size=(2, 3)) * [p.A, p.Sx, p.Sy]
        ends[:, 0], ends[1, 1:] = np.abs(ends[:, 0]), -np.copysign(ends[1, 1:], ends[0, 1:])

        def log_at(s, ends=ends):
            load = Load(*(1 - s) * ends[0] + s * ends[1])
            return np.log(factor(load, method, second_order=method != "torabian"))

        places = np.linspace(0, 1, 13)
        values = np.array([log_at(s) for s in places])
        worst = np.argmax(np.abs(np.diff(values)))
        (a, b), (fa, fb) = places[worst : worst + 2], values[worst : worst + 2]
        for _ in range(9):
            middle, fm = (a + b) / 2, log_at((a + b) / 2)
            a, b, fa, fb = (
                (a, middle, fa, fm) if abs(fm - fa) > abs(fb - fm) else (middle, b, fm, fb)
            )
        assert abs(fb - fa) < 3e-3


@pytest.mark.parametrize("method", METHODS)
def test_surface_has_the_symmetry_of_its_section(method):
    rng = np.random.default_rng(METHODS.index(method))
    load = replace(random_load(CHANNEL, rng), P=p.A, Mx=p.Sx)
    assert factor(replace(load, Mx=-load.Mx), method) == approx(factor(load, method), rel=1e-4)
    z = replace(MEMBER, section=cfs.lipped_z(200, 70, 20, 2, 3, lip_angle=50))
    if method in cfs.methods(z):
        turned = replace(load, Mx=-load.Mx, My=-load.My)
        assert factor(turned, method, z) == approx(factor(load, method, z), rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_amplification_is_on_by_default_and_eased_by_cm(method):
    load = Load.eccentric(1e3, ex=15, ey=20)
    amplified, eased = factor(load, method), factor(load, method, Cm=0.85)
    assert amplified < eased <= factor(load, method, second_order=False) * (1 + 1e-9)


def test_torabian_amplified_is_its_first_order_strength_under_the_amplified_moments():
    load = Load.eccentric(1, ex=20)
    P = factor(load, "torabian")
    B1 = 1 / (1 - P / (np.pi**2 * STEEL.E * p.Iyy / 2400**2))
    assert factor(Load(P, My=B1 * P * 20), "torabian", second_order=False) == approx(1, rel=1e-4)


@pytest.mark.parametrize(
    "kind", ["lipped_channel", "plain_channel", "lipped_z", "plain_z", "hat", "angle", "branched"]
)
def test_every_method_gives_a_sound_number_under_any_load(kind):
    rng = np.random.default_rng(len(kind))
    section = random_section(kind, rng)
    member, q = Member(section, STEEL, rng.uniform(400, 5000)), section.properties
    load = random_load(section, rng)
    for signed in (load, replace(load, P=-0.5 * q.A), Load(P=-q.A)):
        plastic = 350 / max(abs(signed.P) / q.A, abs(signed.Mx) / q.Zx, abs(signed.My) / q.Zy)
        for method in set(METHODS) & set(cfs.methods(member)):
            result = cfs.strength(member, signed, method)
            assert 0 < result.factor <= plastic * 1.001
            assert all(0 < design <= result.factor for design in result.available.values())
            assert all(np.isfinite(step.value) for step in result.steps)
            assert not any("nan" in step.substituted for step in result.steps)


def test_moen_boosts_the_distortional_load_by_eq_8():
    member = replace(MEMBER, length=800)
    mode = cfs.critical(replace(member, ends="pinned"), Load(P=1)).distortional
    expected = mode.factor * (1 + 0.5 * (mode.half_wavelength / 800) ** 2)
    assert cfs.strength(member, Load(P=1), "moen").value("Pcrd") == approx(expected)


@pytest.mark.parametrize(("length", "gain"), [(1000, 1.27), (4000, 1.9)])
def test_rajkannu_raises_only_a_section_that_twists(length, gain):
    wide = Member(cfs.lipped_channel(80, 80, 12, 2), STEEL, length)
    code, raised = (
        cfs.strength(wide, Load(P=1), name).value("Pne") for name in ("dsm", "rajkannu")
    )
    assert raised == approx(gain * code)
    assert factor(Load(P=1), "rajkannu") == factor(Load(P=1), "dsm")


def test_dsm_gives_no_credit_for_end_plates_and_the_others_say_that_they_do():
    pinned = replace(MEMBER, ends="pinned")
    assert factor(AXES[0], "dsm") == factor(AXES[0], "dsm", pinned) < factor(AXES[0], "dsm-warping")
    for method in ("dsm-warping", "moen", "rajkannu"):
        assert "end plates" in cfs.strength(pinned, AXES[0], method).warnings[0]
        assert not cfs.strength(MEMBER, AXES[0], method).warnings


@pytest.mark.parametrize(("length", "alpha"), [(1000, 0.95), (2400, 1 + 200 / 1.9 / 1000)])
def test_hasanali_on_typed_strengths_is_eq_9(length, alpha):
    given = {"Pn": 100e3, "Mnx": 12e6, "Mny": 3e6, "second_order": False}
    expected = (0.2**alpha + 0.25**alpha + 0.1**alpha) ** (-1 / alpha)
    member = replace(MEMBER, length=length)
    assert factor(Load(20e3, 3e6, -3e5), "hasanali", member, **given) == approx(expected)


@pytest.mark.parametrize("kind", ["lipped_channel", "lipped_z", "sigma", "plain_channel"])
def test_many_loads_at_once_buckle_as_each_does_alone(kind):
    section = random_section(kind, np.random.default_rng(len(kind)))
    member, loads = Member(section, STEEL, 2000), directions(section, 5, 12)
    for load, together in list(zip(loads, critical_under(member, loads), strict=True))[::3]:
        alone = cfs.critical(member, load)
        assert together.local.factor == approx(alone.local.factor, rel=3e-3)
        assert (together.distortional is None) == (alone.distortional is None)
        if alone.distortional:
            assert together.distortional.factor == approx(alone.distortional.factor, rel=3e-3)


@pytest.mark.parametrize("method", ["dsm", "torabian"])
def test_each_point_of_the_surface_has_a_strength_factor_of_one(method):
    points = cfs.strength_surface(MEMBER, directions(CHANNEL, 4, 8), method)
    assert [factor(Load(*point), method) for point in points[::4]] == approx([1] * 8, rel=2e-3)
