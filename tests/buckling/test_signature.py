import cufsm_rs
import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

import cfslib as cfs
from cfslib import Hold, Load, Section, Spring, Tie
from cfslib.buckling.strips.mesh import mesh_section
from cfslib.buckling.strips.model import Loaded, StripModel, section_model, sine_weights
from tests.peer import peer_model
from tests.samples import KINDS, STEEL, random_load, random_section, unit_stress

CHANNEL = cfs.lipped_channel(200, 75, 20, 1.9, 3)
PLATE = Section.from_centreline([(0, 0), (0, 100)], t=1)
EDGES = [Hold((0, 0), "x"), Hold((0, 100), "x")]
PLATE_STRESS = np.pi**2 * STEEL.E / (12 * (1 - STEEL.nu**2)) / 100**2


def cases(kind, count):
    rng = np.random.default_rng(KINDS.index(kind))
    for _ in range(count):
        section = random_section(kind, rng)
        size = section.sharp.size
        yield section, random_load(section, rng), np.geomspace(size / 10, 50 * size, 14)


@pytest.mark.parametrize("kind", KINDS)
def test_factors_agree_with_the_peer_on_the_same_mesh(kind):
    for section, load, lengths in cases(kind, 3):
        peer = cufsm_rs.signature(peer_model(section, STEEL, load), lengths).curve
        assert cfs.signature_curve(section, STEEL, load, lengths).factors == approx(peer, rel=1e-4)


@pytest.mark.parametrize("kind", KINDS)
def test_default_mesh_is_within_one_percent_of_a_converged_one(kind):
    for section, load, lengths in cases(kind, 3):
        fine = mesh_section(section, refinement=5).line
        loaded = Loaded(StripModel(fine, STEEL.E, STEEL.nu), load.stress(section, fine.points))
        ours = cfs.signature_curve(section, STEEL, load, lengths).factors
        assert ours == approx(loaded.buckle(lengths)[0], rel=0.01)


@pytest.mark.parametrize(
    ("load", "length", "k"), [(Load(P=100), 100, 4.0), (Load(Mx=100**2 / 6), 67, 23.9)]
)
def test_simply_supported_plate_has_its_classical_coefficient(load, length, k):
    curve = cfs.signature_curve(PLATE, STEEL, load, [length], restraints=EDGES)
    assert curve.factors[0] / PLATE_STRESS == approx(k, rel=1e-3)


@pytest.mark.parametrize(
    "clamps",
    [
        [Hold(0, "rotation"), Hold(1, "rotation")],
        [Spring(0, "rotation", 1e9), Spring(1, "rotation", 1e9)],
        [Hold(0, "rotation"), Tie(1, "rotation", 0), Tie(0, "rotation", 1)],
    ],
)
def test_plate_clamped_by_holds_springs_or_ties_has_k_of_6_97(clamps):
    curve = cfs.signature_curve(PLATE, STEEL, Load(P=100), [66], restraints=EDGES + clamps)
    assert curve.factors[0] / PLATE_STRESS == approx(6.97, rel=1e-3)


def test_column_on_an_elastic_foundation_matches_closed_form():
    section, k, length = cfs.lipped_channel(100, 40, 15, 3), 0.002, 5000.0
    middle = (0, 97 / 2)
    braces = [Spring(middle, "x", k), Hold(middle, "y"), Hold(middle, "rotation")]
    wave = (np.pi / length) ** 2
    curve = cfs.signature_curve(section, STEEL, Load(P=1), [length], restraints=braces)
    assert curve.factors[0] == approx(STEEL.E * section.properties.Iyy * wave + k / wave, rel=5e-3)


@pytest.mark.parametrize("D_over_t", [50, 200])
def test_cylinder_reaches_its_classical_stress(D_over_t):
    tube = cfs.chs(D_over_t + 1, 1)
    classical = STEEL.E / (D_over_t / 2) / np.sqrt(3 * (1 - STEEL.nu**2))
    length = np.pi * np.sqrt(D_over_t / 2) / (12 * (1 - STEEL.nu**2)) ** 0.25
    curve = cfs.signature_curve(tube, STEEL, unit_stress(tube), [length])
    assert curve.factors[0] == approx(classical, rel=0.025)


@pytest.mark.parametrize("kind", KINDS)
def test_curve_stays_on_the_closed_form_out_to_1000_times_the_size(kind):
    rng = np.random.default_rng(KINDS.index(kind))
    section = random_section(kind, rng)
    lengths = section.sharp.size * np.geomspace(700, 1000, 8)
    for load in (Load(P=1), Load(Mx=1), Load(1, 30, -20)):
        members = (cfs.Member(section, STEEL, length) for length in lengths)
        exact = [cfs.critical(member, load).overall.factor for member in members]
        ratios = cfs.signature_curve(section, STEEL, load, lengths).factors / exact
        assert ratios == approx(1, abs=0.01)
        assert np.abs(np.diff(ratios, 2)).max() < 1e-4


def test_a_thousand_nodes_stay_smooth_at_long_half_wavelengths():
    sharp = cfs.plain_channel(200, 75, 2).sharp
    line, _ = sharp.divided(np.array([200, 600, 200]))
    section = Section.from_strips(line.points, [(i, j, 2) for i, j in line.ends])
    lengths = np.array([5e4, 1e5, 2e5])
    euler = np.pi**2 * STEEL.E * section.properties.Iyy / lengths**2
    assert cfs.signature_curve(section, STEEL, Load(P=1), lengths).factors == approx(
        euler, rel=2e-3
    )


def test_clustered_modes_do_not_hide_the_lowest():
    """Twenty nearly equal panels buckle at nearly equal loads; a dense solver is the judge."""
    points = [(40 * i + 0.01 * i * i, 30 * (i % 2)) for i in range(21)]
    section = Section.from_centreline(points, t=0.5)
    lengths = np.array([8.0, 25, 50, 120])
    _, model = section_model(section, STEEL.E, STEEL.nu)
    matrices = model.stiffness, model.geometric(np.ones(len(model.line.points)))
    ours = cfs.signature_curve(section, STEEL, unit_stress(section), lengths).factors
    for factor, *weights in zip(ours, *sine_weights(lengths), strict=True):
        K, Kg = (
            np.tensordot(w, ms.times(np.eye(ms.size)), 1)
            for w, ms in zip(weights, matrices, strict=True)
        )
        assert factor == approx(1 / eigh(Kg, K, eigvals_only=True)[-1], rel=2e-6)


def test_a_sliver_of_compression_in_a_stretched_section_is_still_found():
    p = CHANNEL.properties
    load, lengths = Load(P=-0.9 * p.A, Mx=p.Sx), np.geomspace(10, 500, 8)
    peer = cufsm_rs.signature(peer_model(CHANNEL, STEEL, load), lengths).curve
    assert cfs.signature_curve(CHANNEL, STEEL, load, lengths).factors == approx(peer, rel=1e-4)


def test_tension_never_buckles():
    assert np.isposinf(cfs.signature_curve(CHANNEL, STEEL, Load(P=-1)).factors).all()


def test_restrained_and_principal_bending_give_the_stresses_that_they_name():
    z = cfs.lipped_z(200, 70, 20, 2, lip_angle=50)
    p, points = z.properties, z.sharp.points
    x, y = (points - p.centroid).T
    cos, sin = np.cos(np.radians(p.theta)), np.sin(np.radians(p.theta))
    assert Load(Mx=1e6, restrained=True).stress(z, points) == approx(1e6 * y / p.Ixx)
    assert Load.principal(z, M1=1e6).stress(z, points) == approx(1e6 * (y * cos - x * sin) / p.I1)
    assert Load.principal(z, M2=1e6).stress(z, points) == approx(1e6 * (x * cos + y * sin) / p.I2)


def test_plate_buckles_in_a_sine_across_its_width():
    curve = cfs.signature_curve(PLATE, STEEL, Load(P=1), [100], restraints=EDGES)
    x, y = curve.shape(0).outline(amplitude=1).T
    assert x == approx(np.sin(np.pi * y / 100), abs=1e-3)
    assert (np.diff(y) > 0).all()


def test_mode_shape_agrees_with_the_peer():
    load = Load(1e3, 5e4, 1e4)
    ours = cfs.signature_curve(CHANNEL, STEEL, load, [600]).shape(0)
    theirs = cufsm_rs.signature(peer_model(CHANNEL, STEEL, load), [600]).mode_shape(0)
    middle, end = ours.displacements(np.array([300.0, 0.0]))
    ours = np.concatenate([middle[:, 0], middle[:, 1], end[:, 2], middle[:, 3]])
    theirs = np.concatenate([theirs.u, theirs.w, theirs.v, theirs.theta], axis=None)
    assert ours == approx(theirs * (ours @ ours) / (ours @ theirs), abs=1e-3)


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        ({"load": Load()}, "load"),
        ({"half_wavelengths": [100, -1]}, "half_wavelengths"),
        ({"half_wavelengths": [np.nan]}, "half_wavelengths"),
        ({"half_wavelengths": []}, "half_wavelengths"),
        ({"half_wavelengths": np.ones(10**5)}, "half_wavelengths"),
        ({"restraints": [Hold((40, 100), "x")]}, "restraints"),
        ({"restraints": [Hold(99, "x")]}, "restraints"),
        ({"restraints": [Tie(0, "z", 1, "x")]}, "restraints"),
        (
            {"section": Section.from_centreline([(9 * i, 9 * (i % 2)) for i in range(1500)], 1)},
            "section",
        ),
    ],
)
def test_bad_input_is_refused_by_name(arguments, field):
    with pytest.raises(cfs.InputError) as refusal:
        cfs.signature_curve(**{"section": CHANNEL, "steel": STEEL, "load": Load(P=1)} | arguments)
    assert refusal.value.field == field
