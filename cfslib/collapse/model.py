"""A member and its load as a simulated test: mesh, imperfections, steel and rig."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from cfslib.buckling.mode import Mode
from cfslib.collapse.cross_section import patches
from cfslib.collapse.imperfections import KINDS, Imperfection, buckling_modes, pattern, usual
from cfslib.collapse.mesh import Face, Mesh
from cfslib.errors import InputError, within
from cfslib.loads import Load, require_action, stress_plane
from cfslib.member import Member
from cfslib.sections.centreline import Array
from cfslib.sections.tubes import Tube
from cfslib.stress_strain import DEFAULT_N, true_curve

_FARTHEST_PIN = 10  # times the section's size: a load farther out is applied as end moments


@dataclass(frozen=True)
class Options:
    """How a simulated test is set up. `None` means the usual choice for such a member.

    `local`, `distortional` and `overall` are imperfection amplitudes in mm, of either sign. `law`
    is "elastic-plastic", "bilinear" or "ramberg-osgood", with exponent `n`. `offset` is from each
    end to its pin, in mm. `mesh` multiplies the elements along and round the member, and `layers`
    counts the bricks through the wall.

    >>> collapse.Options(local=-0.5).mesh
    1.0
    """

    local: float | None = None  # imperfection amplitudes, mm
    distortional: float | None = None
    overall: float | None = None
    law: str | None = None
    n: float = DEFAULT_N  # Ramberg and Osgood's exponent
    offset: float = 0.0  # from each end to its pin, mm
    mesh: float = 1.0  # multiplies the elements along and round the member
    layers: int = 1  # of bricks through the wall

    @classmethod
    def of(cls, given: dict[str, Any]) -> "Options":
        known = [field.name for field in fields(cls)]
        for name in given.keys() - known:
            raise InputError(name, f"is no option of the model, which takes {', '.join(known)}")
        return cls(**given)


@dataclass(frozen=True)
class Model:
    """What `simulate` would run for a `member`, `load` and `options`, with its `modes` and
    `imperfections`.

    Building one raises `InputError` for anything that it could not model faithfully.

    >>> channel = cfs.lipped_channel(200, 75, 20, t=1.9, r=3)
    >>> model = collapse.Model(cfs.Member(channel, cfs.Steel(350), 600, "fixed"), cfs.Load(P=1))
    >>> round(model.imperfections["local"].amplitude / 1.9, 2)
    0.34
    """

    member: Member
    load: Load
    options: Options = Options()

    def __post_init__(self) -> None:
        self._check_member()
        options, size = self.options, self.member.section.sharp.size
        within("mesh", options.mesh, 0.5, 4)
        if within("layers", options.layers, 1, 4) % 1:
            raise InputError("layers", f"must be a whole number, not {options.layers}")
        if within("offset", options.offset, 0, 10 * size, "mm") and not self.on_pins:
            raise InputError("offset", 'only end plates on pins have one: use "warping-fixed" ends')
        for kind in KINDS:
            limit = self.member.length / 50 if kind == "overall" else size / 10
            if getattr(options, kind) is not None:
                within(kind, getattr(options, kind), -limit, limit, "mm")
        true_curve(self.member.steel, self.law, options.n)
        if not any(found.amplitude for found in self.imperfections.values()):
            cause = "a perfect member can stay straight past its buckling load"
            raise InputError("local", f"give at least one imperfection, since {cause}")
        self.mesh  # noqa: B018 - checks the model's size

    def _check_member(self) -> None:
        member, load = self.member, self.load
        require_action(load)
        if member.ends == "fixed-pinned":
            raise InputError("ends", "a collapse model has pinned, warping-fixed or fixed ends")
        if member.ends == "fixed" and (load.Mx or load.My):
            cause = "a fixed end would take the moment itself: use warping-fixed or pinned ends"
            raise InputError("ends", cause)
        if (member.Kx, member.Ky, member.Kt, member.Cb) != (None, None, None, 1):
            raise InputError("member", "a collapse model has real ends, not Kx, Ky, Kt or Cb")
        if member.restraints or load.restrained:
            raise InputError("restraints", "a collapse model is held at its ends only")
        if member.holes:
            raise InputError("holes", "a collapse model has no holes")
        if load.P < 0:
            raise InputError("P", "a collapse model takes compression and bending, not tension")
        size = member.section.sharp.size
        within("length", member.length, size / 2, 500 * size, "mm for this section")

    @property
    def law(self) -> str:
        if self.options.law is not None:
            return self.options.law
        if (self.member.steel.fu or 0) <= self.member.steel.fy:
            return "elastic-plastic"
        return "ramberg-osgood" if self._tube else "bilinear"

    @property
    def _tube(self) -> bool:
        return isinstance(self.member.section, Tube)

    @property
    def on_pins(self) -> bool:
        """Rigid end plates that can tilt. A tube hardly warps, so a pinned one gets them too."""
        return self.member.ends == "warping-fixed" or (self.member.ends == "pinned" and self._tube)

    @property
    def pushed(self) -> bool:
        """Whether the test is driven by shortening. Otherwise it is driven by end rotation."""
        reach = _FARTHEST_PIN * self.member.section.sharp.size
        return bool(np.hypot(self.load.Mx, self.load.My) <= reach * self.load.P)

    @property
    def action(self) -> float:
        """The force or the moment that is `load`'s size."""
        return self.load.P if self.pushed else float(np.hypot(self.load.Mx, self.load.My))

    @cached_property
    def modes(self) -> dict[str, Mode]:
        return buckling_modes(self.member, self.load)

    @cached_property
    def imperfections(self) -> dict[str, Imperfection]:
        """One for each mode that the member has."""
        return {
            kind: usual(kind, mode, self.member, self.load)
            if (given := getattr(self.options, kind)) is None
            else Imperfection(float(given), "given")
            for kind, mode in self.modes.items()
        }

    @cached_property
    def mesh(self) -> Mesh:
        section, length = self.member.section, self.member.length
        size, fineness = section.sharp.size, self.options.mesh
        wave = self.modes["local"].half_wavelength if "local" in self.modes else size
        # By collapse a slender wall works only near its edges, over about t√(E/fy) at each, and
        # folds on that scale. A mesh that suits its elastic buckles is then far too stiff.
        effective = np.sqrt(self.member.steel.E / self.member.steel.fy)
        if self._tube:
            across, along = size / 4, min(wave / 2, size / 3)
        else:
            across = min(wave / 3, size / 6)
            along = min(wave / 4, size / 4, 1.25 * effective * section.t)
        along = min(along, length / 16)
        face = Face.of(
            patches(section, across, fineness, 0.5 * effective), int(self.options.layers)
        )
        return Mesh(face, length, 2 * int(np.ceil(length / along * fineness / 2)))

    @cached_property
    def nodes(self) -> Array:
        """The imperfect member's."""
        mesh = self.mesh
        moves = [
            found.amplitude
            * pattern(kind, self.modes[kind], self.member, self.load, mesh.face.feet, mesh.z)
            for kind, found in self.imperfections.items()
        ]
        return mesh.nodes(np.sum(moves, axis=0))

    @cached_property
    def stroke(self) -> float:
        """The elastic shortening, or the two ends' rotation, at about first yield or buckling."""
        member, load = self.member, self.load
        stress = load.stress(member.section, member.section.outline.faces)
        overall = self.modes["overall"].factor if "overall" in self.modes else np.inf
        factor = 1 / np.hypot(np.abs(stress).max() / member.steel.fy, 1 / overall)
        work = stress_plane(member.section, load) @ [load.P, load.My, load.Mx]
        return float(factor * work * member.length / member.steel.E / self.action)
