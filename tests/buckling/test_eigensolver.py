"""Guesses and short cuts may change the solver's speed, and never its answers."""

import gc
import weakref

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

import cfslib as cfs
from cfslib.buckling.classes import section_classes
from cfslib.buckling.sectional import read_to, sectional_modes
from cfslib.buckling.strips.eigensolver import TOLERANCE, Guess
from cfslib.buckling.strips.model import Loaded, section_model

STEEL = cfs.Steel(fy=350)
CHANNEL = cfs.lipped_channel(200, 75, 20, 1.9, 3)
LOADS = [cfs.Load(P=1), cfs.Load(Mx=1), cfs.Load(My=1)]


def loaded(section, load, model=None):
    model = model or section_model(section, STEEL.E, STEEL.nu)[1]
    return Loaded(model, load.stress(section, model.line.points))


def dense(problem, length):
    """Every positive factor, lowest first, and its mode, by LAPACK's dense solver."""
    terms = problem.stiffness, problem.geometric
    K, Kg = (
        np.tensordot(weights[0], each.times(np.eye(each.size)), 1)
        for weights, each in zip(problem.weights(np.array([length])), terms, strict=True)
    )
    values, modes = eigh(Kg, K)
    buckling = np.flatnonzero(values > 0)[::-1]
    return 1 / values[buckling], modes.T[buckling]


@pytest.mark.parametrize("margin", [0.9 * TOLERANCE, 0.01])
@pytest.mark.parametrize("load", LOADS)
def test_a_guess_of_exactly_the_second_mode_is_not_believed(load, margin):
    problem, lengths = loaded(CHANNEL, load), np.array([20.0, 150, 700, 3000])
    factors, modes = zip(*(dense(problem, length) for length in lengths), strict=True)
    second = np.array([each[1] for each in factors]), np.array([each[1] for each in modes])
    found, _ = problem.buckle(lengths, Guess(*second, np.full(4, TOLERANCE), margin))
    assert found == approx([each[0] for each in factors], rel=2e-6)


@pytest.mark.parametrize("load", LOADS)
def test_a_reading_between_surveyed_lengths_is_the_dense_solvers(load):
    found = sectional_modes(CHANNEL, STEEL.E, STEEL.nu, load, ())
    lengths = np.array([14.0, 163, 777, 1650, 2400])
    expected = [dense(found.loaded, length)[0][0] for length in lengths]
    assert found.buckle(lengths)[0] == approx(expected, rel=2e-6)


@pytest.mark.parametrize("section", [CHANNEL, cfs.lipped_z(300, 60, 15, 0.6, 1, lip_angle=50)])
def test_stiff_springs_give_the_pure_local_load_of_true_holds(section):
    survey = sectional_modes(section, STEEL.E, STEEL.nu, LOADS[0], ()).survey
    held = loaded(section, LOADS[0], section_classes(section, STEEL.E, STEEL.nu).local_model)
    lowest = int(np.argmin(survey.pure_local))
    for at in (lowest - 1, lowest, lowest + 1, len(survey.pure_local) - 1):
        expected = dense(held, survey.half_wavelengths[at])[0][0]
        assert survey.pure_local[at] == approx(expected, rel=2e-5)


@pytest.mark.parametrize("angle", [0, 0.5])
def test_the_curve_has_no_step_where_rigid_motions_are_set_apart(angle):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    section = cfs.Section.from_centreline(np.array(CHANNEL.nodes) @ turn, t=1.9, r=3)
    problem = loaded(section, LOADS[0])
    lengths = np.pi / np.sqrt(problem.model._long_wave) * np.array([1 - 1e-9, 1 + 1e-9])
    assert problem.model.rigid_for(problem.weights(lengths)[0]).problems.tolist() == [1]
    plain, apart = problem.buckle(lengths)[0]
    assert plain == approx(apart, rel=5e-7)


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("section", [CHANNEL, cfs.hat(80, 100, 25, 1.2, 2)])
def test_the_sections_modes_do_not_stir_with_the_members_length(section, load):
    found = sectional_modes(section, STEEL.E, STEEL.nu, load, ())
    for length in np.geomspace(3, 30_000, 12):
        assert read_to(found, length)[0].factors == approx(found.modes.factors, rel=1e-13)


def test_a_problems_matrices_are_freed_with_no_help_from_the_collector():
    gc.disable()
    try:
        pencil = weakref.ref(loaded(CHANNEL, LOADS[0]).pencil)
        assert pencil() is None
    finally:
        gc.enable()
