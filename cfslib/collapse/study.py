"""What is set beside a simulated test: the design methods, and other imperfections."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

import numpy as np
from scipy.spatial import KDTree

from cfslib.collapse.imperfections import by_recipe, usual
from cfslib.collapse.model import Model
from cfslib.design.method import Result
from cfslib.design.registry import cached, methods, strength
from cfslib.errors import InputError, one_of
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.sections.centreline import Array

FINER = 1.5  # the second mesh of a check, over the first
SWEEP = (-1.0, 0.25, 1.0, 2.0)  # times the usual amplitude


def design_strengths(model: Model) -> dict[str, Result]:
    """By every method that takes this member and load, with the rig's length between pins."""
    return dict(_strengths(between_pins(model.member, model.options.offset), model.load))


def between_pins(member: Member, offset: float) -> Member:
    K = 1 + 2 * offset / member.length
    return replace(member, Kx=K, Ky=K) if offset else member


@cached(16)
def _strengths(member: Member, load: Load) -> dict[str, Result]:
    found = {}
    for name in methods(member):
        try:
            found[name] = strength(member, load, name)
        except InputError:  # a method for columns alone, say, under a moment
            continue
    return found


def sweep(model: Model, kind: str, multiples: Iterable[float] = SWEEP) -> list[Model]:
    """`model` with one `kind` of imperfection at each of these `multiples` of its usual amplitude.

    >>> channel = cfs.lipped_channel(200, 75, 20, t=1.9, r=3)
    >>> model = collapse.Model(cfs.Member(channel, cfs.Steel(350), 600, "fixed"), cfs.Load(P=1))
    >>> [round(m.options.local, 2) for m in collapse.imperfection_sweep(model, "local", [-1, 2])]
    [-0.65, 1.29]
    """
    one_of("sweep", kind, model.modes)
    recipe = by_recipe(model.options.imperfections, model.modes, model.member, model.load)
    amplitude = recipe[kind].amplitude
    amplitude = amplitude or usual(kind, model.modes[kind], model.member, model.load).amplitude
    changes: list[dict] = [{kind: multiple * amplitude} for multiple in multiples]
    return [replace(model, options=replace(model.options, **change)) for change in changes]


def with_every_sign(model: Model) -> list[Model]:
    """`model`, then its imperfections with each other mix of signs that makes another member."""
    given = {kind: i.amplitude for kind, i in model.imperfections.items() if i.amplitude}
    found = [model]
    for signs in list(product((1, -1), repeat=len(given)))[1:]:
        turned: dict = {
            k: -a for (k, a), sign in zip(given.items(), signs, strict=True) if sign < 0
        }
        variant = replace(model, options=replace(model.options, **turned))
        near = 0.02 * min(map(abs, given.values()))
        alike = (np.abs(image - m.crookedness).max() for image in _images(variant) for m in found)
        if min(alike) > near:
            found.append(variant)
    return found


def _images(model: Model) -> Iterator[Array]:
    """Its crookedness, mirrored or turned in each way that leaves the member and its load alike."""
    points = model.mesh.face.points - model.member.section.properties.centroid
    arm, tree = np.array([model.load.My, model.load.Mx]), KDTree(points)
    for flip in np.array(list(product((1, -1), repeat=2))):
        gaps, twins = tree.query(points * flip)
        if np.max(gaps) < 1e-6 and (arm * flip == arm).all():
            image = model.crookedness[:, twins] * flip
            yield from (image,) if model.member.holes else (image, image[::-1])


def with_second_mesh(model: Model) -> Model:
    """A finer one; or a coarser, if that would be too large."""
    try:
        return replace(model, options=replace(model.options, mesh=model.options.mesh * FINER))
    except InputError:
        return replace(model, options=replace(model.options, mesh=model.options.mesh / FINER))


def mesh_error(first: tuple[Model, float], second: tuple[Model, float]) -> float:
    """How far the first model's peak is above the converged one, as a share of that.

    It is Richardson's extrapolation, for an error that falls with the square of the bricks' size.
    """
    (model, peak), (other, other_peak) = first, second
    excess = (peak - other_peak) / (1 - (model.options.mesh / other.options.mesh) ** 2)
    return excess / max(peak - excess, peak / 2)
