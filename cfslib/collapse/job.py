"""Run a model to just past its peak."""

import time
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any

import numpy as np

from cfslib.buckling.critical import critical
from cfslib.collapse import output
from cfslib.collapse.deck import buckling_deck, deck
from cfslib.collapse.model import Model, Options
from cfslib.collapse.result import Collapse, Shapes
from cfslib.collapse.rig import rig
from cfslib.collapse.skin import Skin
from cfslib.collapse.solver import TIME_LIMIT, Solver
from cfslib.loads import Load
from cfslib.member import Member

_CLEAR_FALL = 0.005  # shows a peak: well above the solver's error in equilibrium
_ENOUGH_FALL = 0.03  # what follows the peak takes most of the time, and adds little
_ELASTIC_FALL = 0.2
_ENDINGS = {
    "peak": "the load had fallen from its peak",
    "stopped": "it was stopped",
    "time": "it reached its time limit",
    "busy": "other jobs kept the solver busy for the whole time limit",
    "finished": "the test rig reached the end of its travel",
}


def simulate(
    member: Member, load: Load, *, time_limit: float = TIME_LIMIT, **options: Any
) -> Collapse:
    """Load an imperfect, yielding model of `member` with `load` until it collapses. Needs CalculiX.

    `options` are those of `cfslib.collapse.Options`, and `time_limit` is in seconds. The result has
    `factor` on the load, `passed_peak`, the path as `factors` and `displacements`, `warnings` and
    `plot()`.

    >>> stub = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=300, ends="fixed")
    >>> cfs.simulate(stub, cfs.Load(P=1000), mesh=0.5).passed_peak
    True
    """
    return replace(Job(Model(member, load, Options.of(options)), time_limit).run(), load=load)


class Job:
    """One run of `model`. `result` holds the path so far, and may be read from any thread."""

    def __init__(self, model: Model, time_limit: float = TIME_LIMIT) -> None:
        self.model = model
        self._measure = "shortening" if model.pushed else "rotation"
        self.result = Collapse(np.zeros(1), np.zeros(1), self._measure, "")
        self.snapping = False  # whether it has gone back, to pass a snap with inertia
        self._solver = Solver(time_limit)
        self._yielded = False
        self._reason = "failed its results could not be read"

    @property
    def waiting(self) -> bool:
        """Whether it is queuing for the solver."""
        return self._solver.state == "waiting" and not self.result.ending

    def run(self) -> Collapse:
        for _ in self.steps():
            pass
        return self.result

    def stop(self) -> None:
        self._solver.stop()

    def steps(self) -> Iterator[Collapse]:
        """Run, giving the path after each increment."""
        model, began = self.model, time.monotonic()
        skin = Skin.of(model.mesh)
        points = skin.middle(model.nodes)
        per_factor = rig(model).gauge[1] * model.action
        factors, travels = [0.0], [0.0]
        moves, stresses = [np.zeros_like(points)], [np.zeros_like(points[:, 0])]
        try:
            with closing(self._increments()) as increments:
                for step in increments:
                    factors.append(step.reaction / per_factor)
                    travels.append(step.travel)
                    moves.append(skin.middle(step.moves))
                    stresses.append(skin.stress(step.von_mises))
                    self.result = Collapse(np.array(factors), np.array(travels), self._measure, "")
                    yield self.result
                    self._yielded |= bool(step.von_mises.max() >= model.member.steel.fy)
                    if self._has_fallen(_ENOUGH_FALL):
                        self._reason = "peak"
                        break
        finally:
            self.result = replace(
                self.result,
                ending=_ending(self._reason),
                warnings=_warnings(model, max(factors), self.snapping),
                seconds=time.monotonic() - began,
                shapes=Shapes(points, skin.triangles, np.array(moves), np.array(stresses)),
                passed_peak=self._has_fallen(_CLEAR_FALL),
            )

    def _increments(self) -> Generator[output.Increment, None, None]:
        """The static path and, if that stalls short of a clear peak, what follows with inertia."""
        model, solver = self.model, self._solver
        for self.snapping in (False, True):
            with closing(solver.lines(deck(model, inertia=self.snapping))) as lines:
                for step in output.increments(lines, len(model.nodes), len(model.mesh.bricks)):
                    if step.travel > self.result.displacements[-1] * (1 + 1e-6):
                        yield step
            if not _stalled(solver.state) or self._has_fallen(_CLEAR_FALL):
                break
        self._reason = solver.state

    def _has_fallen(self, share: float) -> bool:
        """An elastic wall can shed load as its buckles change in number, and then carry more."""
        factors, needed = self.result.factors, share if self._yielded else _ELASTIC_FALL
        return bool(factors.max() > 0 and factors[-1] <= (1 - needed) * factors.max())


def _stalled(reason: str) -> bool:
    return "too many cutbacks" in reason or "increment size smaller" in reason


def _ending(reason: str) -> str:
    if reason in _ENDINGS:
        return _ENDINGS[reason]
    if _stalled(reason):
        return "the solver found no equilibrium beyond the last step"
    if reason.startswith("failed "):
        return f"the solver failed ({reason.removeprefix('failed ').lstrip(': ')})"
    return "the solver was killed"


def _warnings(model: Model, highest: float, snapped: bool) -> tuple[str, ...]:
    found = []
    if snapped:
        found.append(
            "The static path ended in a snap, so the rest was found with a trace of damped mass. "
            "That can add 2 % to the peak."
        )
    if "overall" in model.modes and highest > 1.03 * model.modes["overall"].factor:
        found.append(
            "The load rose above the elastic overall buckling load. That takes large deflections, "
            "or an imperfection too small to start the buckling: do not design on it."
        )
    if "local" in model.modes and highest > 2.5 * model.modes["local"].factor:
        found.append(
            "The walls are very slender. For such members the standard mesh has given up to 10 % "
            "more than a fine one, and a quarter more than a published peak: try a finer mesh, "
            "and the imperfections reversed."
        )
    if absent := [kind for kind, given in model.imperfections.items() if not given.amplitude]:
        found.append(f"With no {' or '.join(absent)} imperfection, the peak may be too high.")
    if _squeezed(model):
        found.append(
            "The member is under half as long as a distortional half-wave. The usual distortional "
            "imperfection then bends it sharply, and the peak may be too low: try a smaller one."
        )
    if model.options.mesh < 1:
        found.append("A mesh coarser than the standard one is too stiff: the peak may be too high.")
    return tuple(found)


def _squeezed(model: Model) -> bool:
    """The usual amplitude was measured over whole half-waves, and a stub has no room for one."""
    if "distortional" not in model.modes or model.options.distortional is not None:
        return False
    free = critical(replace(model.member, ends="pinned"), model.load).distortional
    return bool(free and model.member.length < free.half_wavelength / 2)


def elastic_buckling(model: Model, time_limit: float = TIME_LIMIT) -> float:
    """The factor at which the perfect, elastic model buckles, to check it against finite strips."""
    # CalculiX finds the eigenvalues nearest 1, so the trial load must lie below them all.
    trial = min(mode.factor for mode in model.modes.values()) / 2
    solver = Solver(time_limit)
    values = output.eigenvalues(solver.lines(buckling_deck(model, trial)))
    if not values:
        raise RuntimeError(f"no buckling load was found: {_ending(solver.state)}")
    return trial * min(value for value in values if value > 0)
