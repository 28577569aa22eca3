from dataclasses import replace
from pathlib import Path

import cufsm_rs
import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from benchmarks import census
from cfslib import Load, Member, Section
from cfslib.buckling.many_loads import critical_under
from cfslib.buckling.overall import overall_mode
from cfslib.design.beam_columns.surface import directions
from cfslib.files.cufsm import read_cufsm
from tests.peer import peer_model
from tests.samples import STEEL

GUIDE = Path(__file__).parents[3] / "shared" / "data" / "cufsm"
needs_guide = pytest.mark.skipif(
    not GUIDE.is_dir(), reason="the Guide's files are not in ../shared"
)
INCH, KSI, KIP = 25.4, 6.894757, 4448.222

HAT = Member(cfs.hat(32, 100, 20, 1, 2), STEEL, 1600)
SIGMA = Member(cfs.sigma(200, 62, 20, 50, 60, 25, 1.5), STEEL, 2300)
RACK = Member(cfs.rack(100, 50, 15, 25, 3, 2), STEEL, 1700)
LIPPED_ANGLE = Section.from_centreline([(100, 20), (100, 0), (0, 0), (0, 100), (20, 100)], 1.5)
P, MX = Load(P=1e3), Load(Mx=1e6)
MIXED = {
    "hat": (HAT, MX),
    "hat in three half-waves": (replace(HAT, length=5000), MX),
    "sigma": (SIGMA, P),
    "rack": (RACK, MX),
    "lipped angle": (Member(LIPPED_ANGLE, STEEL, 910), MX),
    "track": (Member(cfs.plain_channel(203, 31.8, 1.44, 2.2), STEEL, 1700), P),
}


def factors(found):
    modes = found.local, found.distortional, found.overall
    return np.array([mode.factor if mode else np.inf for mode in modes])


def peers_lowest(member, load):
    model = peer_model(member.section, member.steel, load)
    if member.ends == "pinned":
        return cufsm_rs.signature(model, member.length / np.arange(60, 0, -1)).curve.min()
    return cufsm_rs.strip(model, [member.length], m_all=14, bc="C-C", neigs=1).curve[0]


def guides_column(name, fy, length):
    model = read_cufsm((GUIDE / f"{name}.mat").read_bytes())
    strips = [(i, j, t * INCH) for (i, j), t in zip(model.line.ends, model.line.t, strict=True)]
    section = Section.from_strips(model.line.points * INCH, strips)
    return Member(section, cfs.Steel(fy * KSI, model.E * KSI, model.nu), length * INCH)


@pytest.mark.parametrize(("member", "load"), MIXED.values(), ids=MIXED)
def test_the_least_load_is_the_peers_lowest_where_that_mode_is_mixed(member, load):
    found, lowest = cfs.critical(member, load), peers_lowest(member, load)
    least = (found.local, found.distortional, found.overall)[np.argmin(factors(found))]
    assert least.factor == approx(lowest, rel=0.02)
    assert "mixed mode" in least.how
    assert overall_mode(member, load).factor > 1.03 * lowest


def test_the_shallow_hats_mode_is_distortional_and_leaves_the_closed_form_alone():
    found = cfs.critical(HAT, MX)
    assert found.distortional.factor == approx(0.330, rel=3e-3)  # the peer's
    assert found.distortional.half_wavelength == HAT.length
    assert found.overall.factor == overall_mode(HAT, MX).factor


@pytest.mark.parametrize("case", ["hat", "sigma", "lipped angle"])
def test_fixed_ends_miss_no_mode_that_the_peer_finds(case):
    member, load = MIXED[case]
    member = replace(member, length=2 * member.length, ends="fixed")
    assert 0.85 < factors(cfs.critical(member, load)).min() / peers_lowest(member, load) < 1.03


@pytest.mark.parametrize("seed", range(2 * len(census.KINDS)))
def test_a_slice_of_the_census(seed):
    assert census.count(seed).ratio <= census.LIMIT


def test_the_censuss_reference_is_the_peers():
    members = (census.sample(seed) for seed in range(len(census.KINDS)))
    plain = [(m, load) for m, load in members if m.ends == "pinned" and not m.restraints]
    for member, load in plain[:4]:
        member = replace(member, length=12 * member.section.sharp.size)
        assert census.lowest(member, load) == approx(peers_lowest(member, load), rel=2e-3)
    fixed = replace(SIGMA, length=3000, ends="fixed")
    assert census.lowest(fixed, P) == approx(peers_lowest(fixed, P), rel=5e-3)


@needs_guide
def test_the_sigma_of_the_aisi_manuals_example_iii_14():
    result = cfs.strength(guides_column("sigma_P", 50, 66), Load(P=KIP))
    steps = {step.symbol: step.value / KIP for step in result.steps}
    assert [steps["P_ne"], steps["P_nl"], steps["P_nd"]] == approx([24.9, 23.5, 21.0], rel=0.03)


def test_the_curve_is_read_at_the_unbraced_length():
    braced = replace(SIGMA, length=2 * SIGMA.length, Kx=0.5, Ky=0.5, Kt=0.5)
    assert factors(cfs.critical(braced, P)) == approx(factors(cfs.critical(SIGMA, P)))
    lowest = peers_lowest(SIGMA, P)
    for Kx in (0, 1):  # the strong axis plays no part in this mode
        assert cfs.critical(replace(braced, Kx=Kx), P).overall.factor == approx(lowest, rel=0.02)


def test_a_member_braced_all_along_has_no_mixed_mode():
    found = cfs.critical(replace(HAT, Ky=0, Kt=0), MX)
    assert found.overall is None
    assert "mixed mode" not in found.distortional.how


def test_cb_raises_the_overall_load_alone():
    member, load = replace(RACK, length=2000), MX
    ratios = factors(cfs.critical(replace(member, Cb=1.2), load)) / factors(
        cfs.critical(member, load)
    )
    assert ratios == approx([1, 1, 1.2])


@pytest.mark.parametrize("case", ["hat", "sigma", "lipped angle", "track"])
def test_loads_have_no_jump_and_strength_never_rises_as_the_member_lengthens(case):
    member, load = MIXED[case]

    def flexibility(length):
        return 1 / factors(cfs.critical(replace(member, length=length), load))

    lengths = np.geomspace(300, 9000, 40)
    strengths = [cfs.strength(replace(member, length=length), load).factor for length in lengths]
    # A minimum of the curve is read at surveyed points, which lie a trifle above it.
    assert (strengths < 1.002 * np.minimum.accumulate(strengths)).all()
    values = np.array([flexibility(length) for length in lengths])
    for kind in range(3):
        worst = np.argmax(np.abs(np.diff(values[:, kind] / values.max(axis=1))))
        (a, b), (fa, fb) = lengths[worst : worst + 2], values[worst : worst + 2, kind]
        for _ in range(10):
            middle = np.sqrt(a * b)
            fm = flexibility(middle)[kind]
            a, b, fa, fb = (
                (a, middle, fa, fm) if abs(fm - fa) > abs(fb - fm) else (middle, b, fm, fb)
            )
        assert abs(fb - fa) < 0.002 * values[worst].max()


@pytest.mark.parametrize("member", [HAT, replace(HAT, length=5000), replace(SIGMA, Ky=0.9, Cb=1.2)])
def test_many_loads_at_once_find_the_same_mixed_modes(member):
    loads = directions(member.section, 4, 8)
    for load, together in list(zip(loads, critical_under(member, loads), strict=True))[::2]:
        assert factors(together) == approx(factors(cfs.critical(member, load)), rel=3e-3)


@needs_guide
def test_small_stiffeners_are_no_stronger_than_the_design_guide_reads_them():
    member = guides_column("cwlip_modified_P", 55, 100)
    Py = member.section.properties.A * member.steel.fy
    local = cfs.critical(member, Load(P=Py)).local
    assert 0.98 * 0.267 < local.factor <= 0.267
    assert "small stiffeners" in local.how
    assert 0.98 * 14.95 < cfs.strength(member, Load(P=KIP)).factor <= 14.95


@pytest.mark.parametrize("load", [P, MX])
@pytest.mark.parametrize("depth", [2, 3, 4, 5, 8, 12])
@pytest.mark.parametrize("shape", ["V", "sigma", "box"])
def test_local_is_never_above_the_peers_first_minimum(shape, depth, load):
    groove = [(0, 110), (depth, 100), (0, 90)]
    section = {
        "V": lambda: cfs.web_stiffened_channel(200, 65, 20, 1.5, stiffener_depth=depth),
        "sigma": lambda: cfs.sigma(200, 75, 20, 45, 80, depth / 2, 1.9),
        "box": lambda: Section.from_centreline(
            [
                *groove,
                (0, 0),
                (70, 0),
                *[(70 - x, y) for x, y in groove[::-1]],
                (70, 200),
                (0, 200),
            ],
            1.5,
            closed=True,
        ),
    }[shape]()
    peer = cufsm_rs.signature(peer_model(section, STEEL, load), np.geomspace(35, 560, 24)).curve
    dips = np.flatnonzero((peer[1:-1] < peer[:-2]) & (peer[1:-1] < peer[2:])) + 1
    first = peer[dips[0]] if len(dips) else peer[-1]
    assert cfs.critical(Member(section, STEEL, 500), load).local.factor <= 1.002 * first
