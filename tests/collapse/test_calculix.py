"""Real runs, against closed forms, finite strips and a published collapse load."""

import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib.collapse.deck import deck
from cfslib.collapse.job import Job, elastic_buckling
from cfslib.collapse.model import Model, Options
from cfslib.collapse.stored import examples, stored
from tests.collapse.solver import needs_solver

pytestmark = needs_solver
STEEL, PUSH = cfs.Steel(350), cfs.Load(P=1000)
SMALL_LIPS = cfs.lipped_channel(100, 75, 10, 2.5, r=3)


@pytest.mark.parametrize(
    "kind, section, length",
    [
        # Six half-waves: the model's ends stop the Poisson strain, which the strips' ends do not.
        ("local", cfs.lipped_channel(200, 75, 20, 1.9, r=3), 920),
        ("distortional", SMALL_LIPS, 638),
    ],
)
def test_the_bricks_buckle_where_the_finite_strips_do(kind, section, length):
    member = cfs.Member(section, STEEL, length)
    strips = getattr(cfs.critical(member, PUSH), kind).factor
    assert elastic_buckling(Model(member, PUSH)) == approx(strips, rel=0.03)


def test_a_branched_column_between_end_plates_buckles_at_eulers_load():
    corners = [(-20, 0), (0, 0), (20, 0), (-20, 80), (0, 80), (20, 80)]
    walls = [(0, 1, 4), (1, 2, 4), (3, 4, 4), (4, 5, 4), (1, 4, 4)]
    member = cfs.Member(cfs.Section.from_strips(corners, walls), STEEL, 1200, "warping-fixed")
    euler = np.pi**2 * 203_000 * (2 * 4 * 40**3 + 76 * 4**3) / 12 / 1200**2
    found = elastic_buckling(Model(member, PUSH, Options(mesh=0.5)))
    assert 1000 * found == approx(euler, rel=0.03)


@pytest.mark.parametrize("ends", ["pinned", "warping-fixed"])
@pytest.mark.parametrize("load", [cfs.Load(Mx=-4e5, My=3e5), cfs.Load(P=1000, Mx=2e6)])
def test_the_first_step_has_the_stiffness_of_beam_theory(ends, load):
    box = cfs.Section.from_centreline([(0, 0), (40, 0), (40, 60), (0, 60)], 3, closed=True)
    Ixx, Iyy = (43 * 63**3 - 37 * 57**3) / 12, (63 * 43**3 - 57 * 37**3) / 12
    work = (load.P**2 / 600 + load.Mx**2 / Ixx + load.My**2 / Iyy) * 300 / 203_000
    steps = Job(Model(cfs.Member(box, STEEL, 300, ends), load, Options(mesh=0.5))).steps()
    path = next(steps)
    steps.close()
    rotation = path.factors[1] * work / np.hypot(load.Mx, load.My)
    assert path.displacements[1] == approx(rotation, rel=0.03)


def test_the_stored_default_column_starts_as_the_solver_does():
    column = examples()["Short column"]
    steps = Job(column).steps()
    start = [next(steps) for _ in range(2)][-1].factors
    steps.close()
    assert start == approx(stored(column).factors[:3], rel=0.002)


@pytest.mark.parametrize(
    "mode, section, length, ends",
    [
        ("local", cfs.plain_channel(60, 30, 0.8), 120, "fixed"),
        ("distortional", cfs.lipped_channel(60, 45, 6, 1.5), 250, "pinned"),
        ("overall", cfs.plain_channel(30, 16, 3), 450, "warping-fixed"),
    ],
)
def test_a_column_with_one_weak_mode_fails_in_it(mode, section, length, ends):
    member = cfs.Member(section, STEEL, length, ends)
    result = cfs.simulate(member, PUSH, mesh=0.5, imperfections="martins")
    assert result.mode == mode and result.shares[mode][result.factors.argmax()] > 0.7


def test_the_damped_mass_that_passes_a_snap_hardly_raises_a_peak(monkeypatch):
    # The static run needs fine steps near so sharp a peak: the usual ones miss it by 1 %.
    monkeypatch.setattr("cfslib.collapse.deck._STAGES", ((1.0, 1 / 8), (2.0, 1 / 150)))
    column = Model(cfs.Member(cfs.plain_channel(60, 30, 2), STEEL, 400), PUSH, Options(mesh=0.5))
    static = Job(column).run()
    monkeypatch.setattr("cfslib.collapse.job.deck", lambda model, **_: deck(model, inertia=True))
    assert Job(column).run().factor == approx(static.factor, rel=0.01)


def test_a_beam_column_collapses_near_its_published_load():
    # C3 of Hasanali et al. (2022), in the appendix: 97.2 kN. The paper prints no hardening slope;
    # this one comes from its stocky C2, as in docs/validation/collapse.md.
    steel = cfs.Steel(350, 207_000, fu=600)
    member = cfs.Member(cfs.lipped_channel(200, 100, 25, 2), steel, 500, "warping-fixed")
    load = cfs.Load.eccentric(1000, ex=-25, ey=100)
    result = cfs.simulate(member, load, offset=152.4, imperfections="hasanali", hardening=1 / 15)
    assert result.factor == approx(97.2, rel=0.07) and not result.warnings
