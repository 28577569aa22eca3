"""What is set beside a simulated test: the design methods, and other imperfections."""

from collections.abc import Iterable
from dataclasses import replace

from cfslib.collapse.imperfections import usual
from cfslib.collapse.model import Model
from cfslib.design.method import Result
from cfslib.design.registry import cached, methods, strength
from cfslib.errors import InputError, one_of
from cfslib.loads import Load
from cfslib.member import Member

SWEEP = (-1.0, 0.25, 1.0, 2.0)  # times the usual amplitude


def design_strengths(model: Model) -> dict[str, Result]:
    """By every method that takes this member and load, with the rig's length between pins."""
    member = model.member
    if model.options.offset:
        between_pins = 1 + 2 * model.options.offset / member.length
        member = replace(member, Kx=between_pins, Ky=between_pins)
    return dict(_strengths(member, model.load))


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
    amplitude = usual(kind, model.modes[kind], model.member, model.load).amplitude
    changes: list[dict] = [{kind: multiple * amplitude} for multiple in multiples]
    return [replace(model, options=replace(model.options, **change)) for change in changes]
