"""A member's strength surface: its nominal strength along many rays at once."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from cfslib.buckling.many_loads import critical_under
from cfslib.design.beam_columns import torabian
from cfslib.design.dsm.second_order import Amplification
from cfslib.design.dsm.shape_rules import is_angle
from cfslib.design.registry import strength
from cfslib.design.working import Working
from cfslib.errors import InputError
from cfslib.loads import Load, require_action, resultants
from cfslib.member import Member
from cfslib.sections.centreline import Array
from cfslib.sections.plastic import plastic_factors
from cfslib.sections.section import Section
from cfslib.shown import Plotted

MAX_RAYS = 5000


class Surface(np.ndarray, Plotted):
    """An array of points (P, Mx, My) that can draw itself."""

    def __array_wrap__(self, array: Any, context: Any = None, scalar: bool = False, /) -> Any:
        """What is computed from it is a plain array, or a number."""
        return np.asarray(array)[()] if scalar else np.asarray(array)


def strength_surface(
    member: Member, loads: Iterable[Load], method: str = "dsm", **options: Any
) -> Array:
    """A point (P, Mx, My) of `member`'s nominal strength for each of `loads`, in N and N·mm.

    It is an array, with `plot()`. `method` and `options` are as in `strength`, and there may be up
    to 5,000 loads. Each point lies on its load's ray, with one exception: under "torabian" with
    amplification it is the *amplified* moments that lie on the ray, which needs no search. The
    points returned are always first-order actions.

    >>> stud = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=2400)
    >>> cfs.strength_surface(stud, [cfs.Load(P=1), cfs.Load(P=1, Mx=50)]).shape
    (2, 3)
    """
    rays = [load for load, _ in zip(loads, range(MAX_RAYS + 1), strict=False)]
    if not 0 < len(rays) <= MAX_RAYS:
        raise InputError("loads", f"give 1 to {MAX_RAYS}")
    actions = np.array([(load.P, load.Mx, load.My) for load in rays])
    if method != "torabian" or is_angle(member):
        factors = [strength(member, load, method, **options).factor for load in rays]
        return (actions * np.array(factors)[:, None]).view(Surface)
    for load in rays:
        require_action(load)
    strength(member, Load(P=1), method, **options)  # refuses a member or an option that is wrong
    return _torabian(torabian.signature_member(member), rays, **options).view(Surface)


def _torabian(
    member: Member,
    rays: list[Load],
    *,
    second_order: bool = True,
    as_published: bool = False,
    Cm: float = 1.0,
) -> Array:
    section = member.section
    plastic = plastic_factors(section, np.array([resultants(section, load) for load in rays]))
    amplifications = {
        held: Amplification.of(Working(), member, Load(1, 1, 1, held), second_order, Cm)
        for held in {load.restrained for load in rays}
    }
    points = []
    for load, modes, full in zip(rays, critical_under(member, rays), plastic, strict=True):
        factor, _ = torabian.direct(Working(), member, load, modes, full, as_published)
        P, amplification = factor * load.P, amplifications[load.restrained]
        P = min(P, amplification.limit(1.0) * (1 - 1e-9))
        Bx, By = (amplification.factor(axis, P) for axis in "xy")
        points.append((P, factor * load.Mx / Bx, factor * load.My / By))
    return np.array(points)


def directions(section: Section, rings: int, spokes: int) -> list[Load]:
    """Loads spread over compression with bending: ring by ring, from the P axis out to P = 0."""
    p = section.properties
    turns = np.linspace(0, 2 * np.pi, spokes, endpoint=False)
    cos, sin = np.round([np.cos(turns), np.sin(turns)], 12)
    return [
        Load((1 - share) * p.A, share * c * p.Sx, share * s * p.Sy)
        for share in np.linspace(0, 1, rings + 1)[1:]
        for c, s in zip(cos, sin, strict=True)
    ]
