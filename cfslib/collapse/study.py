"""What is set beside a simulated test: the design methods, and other imperfections."""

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


def sweep(model: Model, kind: str, multiples: tuple[float, ...] = SWEEP) -> list[Model]:
    """`model` with one imperfection at each multiple of its usual amplitude."""
    one_of("sweep", kind, model.modes)
    amplitude = usual(kind, model.modes[kind], model.member, model.load).amplitude
    changes: list[dict] = [{kind: multiple * amplitude} for multiple in multiples]
    return [replace(model, options=replace(model.options, **change)) for change in changes]
