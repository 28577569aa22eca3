"""Local and distortional buckling of one section under hundreds of loads.

Stress is linear in P, Mx and My, and so is Kg. At each surveyed length, the exact modes under a
few well-spread loads span those under the rest, so the survey shrinks to tiny eigenproblems. It
only chooses where to read the curve: each reading is then solved in full and certified, and a
load whose survey that contradicts is analysed afresh.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from cfslib.buckling.classes import section_classes
from cfslib.buckling.critical import critical
from cfslib.buckling.identify import Survey
from cfslib.buckling.mixed import Reach, unbraced_length, with_mixed
from cfslib.buckling.mode import Critical
from cfslib.buckling.overall import overall_mode
from cfslib.buckling.sectional import (
    KINDS,
    lengths_to,
    lowest_reading,
    survey_lengths,
    survey_response,
    where_to_read,
)
from cfslib.buckling.strips.eigensolver import Pencil, one_thread
from cfslib.buckling.strips.model import StripModel, sine_weights
from cfslib.buckling.strips.shape import BuckledShape
from cfslib.buckling.strips.waves import Waves
from cfslib.loads import Load, stress_plane
from cfslib.member import Member
from cfslib.sections.centreline import Array

_SNAPSHOTS = 14
_TRUST = 0.01  # how far the reduced survey may lie from a certified reading
_CHUNK = 250


@dataclass(frozen=True, eq=False)
class _Family:
    """A model under any mix of three stress fields."""

    model: StripModel
    fields: Array  # (3, nodes)
    pencil: Pencil

    @classmethod
    def of(cls, model: StripModel, fields: Array) -> "_Family":
        first, *rest = map(model.geometric, fields)
        return cls(model, fields, Pencil(model.stiffness, first.joined(*rest), model.rigid_for))

    def buckle(self, mixes: Array, lengths: Array) -> tuple[Array, Array]:
        ceiling = self.model.ceiling(mixes @ self.fields)
        return self.pencil.lowest(sine_weights(lengths)[0], _weights(mixes, lengths), ceiling)

    def shape(self, mix: Array, length: float) -> BuckledShape:
        return self.model.shape(Waves(length), self.buckle(mix[None], np.array([length]))[1][0])

    def reduced(self, snapshots: Array, lengths: Array) -> tuple[Array, Array]:
        """A basis of unit strain energy at each length, and the parts of Kg within it."""
        pairs = np.tile(snapshots, (len(lengths), 1)), np.repeat(lengths, len(snapshots))
        modes = self.buckle(*pairs)[1].reshape(len(lengths), len(snapshots), -1)
        weights = sine_weights(lengths)[0]
        gram = np.einsum("bp,pbvn->bvn", weights, self.pencil.resisting(weights, modes)) @ modes.mT
        roots, axes = np.linalg.eigh(gram)
        kept = roots > 1e-7 * roots[:, -1:]
        basis = axes.mT @ modes / np.sqrt(np.where(kept, roots, np.inf))[..., None]
        return basis, self.pencil.geometric.times(basis) @ basis.mT


def _weights(mixes: Array, lengths: Array) -> Array:
    """The weights of the six parts of Kg; `mixes` (..., 3) broadcasts against `lengths`."""
    weights = mixes[..., :, None] * sine_weights(lengths)[1][:, None, :]
    return np.asarray(weights.reshape(*weights.shape[:-2], 6))


def _factors(parts: Array, weights: Array) -> tuple[Array, Array]:
    """The reduced Kg for each load and length, and its lowest factor."""
    matrices = np.einsum("pbij,lbp->lbij", parts, weights, optimize=True)
    top = np.linalg.eigvalsh(matrices)[..., -1]
    return matrices, np.divide(1, top, out=np.full_like(top, np.inf), where=top > 1e-12)


def _spread(mixes: Array, count: int) -> Array:
    """Rows of `mixes`, each as far as possible from those before it."""
    chosen = [int(np.argmax(mixes[:, 0]))]
    for _ in range(count - 1):
        chosen.append(int(np.argmin((mixes @ mixes[chosen].T).max(axis=1))))
    return np.asarray(mixes[chosen])


def critical_under(member: Member, loads: Sequence[Load]) -> list[Critical]:
    """`critical(member, load)` for each load, at a small part of the cost."""
    section, steel = member.section, member.steel
    classes = section_classes(section, steel.E, steel.nu, member.restraints)
    ordinary = member.ends == "pinned" and len(classes.wall_loads) and not classes.walls_meet
    if not ordinary or member.holes or len(loads) <= _SNAPSHOTS:
        return [critical(member, load) for load in loads]
    offsets = classes.model.line.points - section.properties.centroid
    reach = np.append(1, np.abs(offsets).max(axis=0))
    fields = np.column_stack([np.ones(len(offsets)), offsets]).T / reach[:, None]
    mixes = np.array([stress_plane(section, load) for load in loads]) * reach
    sizes = np.linalg.norm(mixes, axis=1)
    mixes /= sizes[:, None]

    whole, local = _Family.of(classes.model, fields), _Family.of(classes.local_model, fields)
    lengths, short = survey_lengths(classes)
    snapshots, patterns = _spread(mixes, _SNAPSHOTS), classes.patterns
    surveys, unbraced = [], unbraced_length(member)
    within = lengths_to(lengths, unbraced or lengths[0])
    further = within[len(lengths) : -1]
    with one_thread():
        basis, parts = whole.reduced(snapshots, lengths)
        _, local_parts = local.reduced(snapshots, lengths[:short])
        beyond = np.empty((len(mixes), 0))
        if len(further):
            far_parts = whole.reduced(snapshots, further)[1]
            beyond = _factors(far_parts, _weights(mixes[:, None], further))[1]
        response, geometric = survey_response(classes), whole.pencil.geometric
        for start in range(0, len(mixes), _CHUNK):
            weights = _weights(mixes[start : start + _CHUNK, None], lengths)
            matrices, factors = _factors(parts, weights)
            pure_local = _factors(local_parts, weights[:, :short])[1]
            pure: Array | list[None] = [None] * len(weights)
            if classes.distortional_count:
                pure = response.pure_distortional(geometric, weights)
            # Shares are read only at dips, and eigenvectors are dear.
            dips = (factors <= np.roll(factors, 1, 1)) & (factors <= np.roll(factors, -1, 1))
            near = dips | np.roll(dips, 1, 1) | np.roll(dips, -1, 1)
            shapes = np.zeros(matrices.shape[:-1])
            shapes[near] = np.linalg.eigh(matrices[near])[1][..., -1]
            work = np.einsum("lbv,bvw->lbw", shapes, basis @ patterns.T)
            shares = response.shares(work, np.ones(factors.shape))
            surveys += [
                Survey(lengths, *row) for row in zip(factors, shares, pure_local, pure, strict=True)
            ]

    wanted = [
        [where_to_read(section, classes, survey, kind) for kind in KINDS] for survey in surveys
    ]
    owners = [index for index, groups in enumerate(wanted) for group in groups for _ in group]
    at = np.array(
        [reading.half_wavelength for groups in wanted for group in groups for reading in group]
    )
    exact, vectors = whole.buckle(mixes[owners], at)
    last = whole.buckle(mixes, np.full(len(mixes), within[-1]))[0]
    results, first = [], 0
    for i, (load, size, survey, groups) in enumerate(
        zip(loads, sizes, surveys, wanted, strict=True)
    ):
        found, rows = [], slice(first, first + sum(map(len, groups)))
        for kind, group in zip(KINDS, groups, strict=True):
            own = slice(first, first := first + len(group))
            mode = lowest_reading(classes, kind, group, exact[own], vectors[own])
            found.append(mode and mode.scaled(1 / size))
        # A climb's handicap would magnify the reduced survey's small error.
        climbs = any(r.source == "whole" and r.handicap > 1 for r in groups[0])
        if not found[0] or climbs or not _agrees(survey, at[rows], exact[rows]):
            results.append(critical(member, load))
            continue
        modes = Critical(found[0], found[1], overall_mode(member, load))
        if unbraced:
            curve = np.append(np.append(survey.factors, beyond[i])[: len(within) - 1], last[i])
            read = Reach(within, curve, survey, partial(whole.shape, mixes[i])).scaled(1 / size)
            modes = with_mixed(member, load, modes, modes, read)
        results.append(modes)
    return results


def _agrees(survey: Survey, lengths: Array, exact: Array) -> bool:
    logs = np.log(np.minimum(survey.factors, 1e300))
    surveyed = np.interp(np.log(lengths), np.log(survey.half_wavelengths), logs)
    # A chord between survey points lies up to 0.01 above a dip.
    return bool((surveyed - np.log(np.minimum(exact, 1e300)) < _TRUST + 0.01).all())
