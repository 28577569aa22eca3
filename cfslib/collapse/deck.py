"""A model as an input deck, for CalculiX or for Abaqus."""

from collections.abc import Iterable, Iterator

import numpy as np

from cfslib.collapse.model import Model
from cfslib.collapse.rig import Rig, Z, rig
from cfslib.errors import one_of

DIALECTS = ("calculix", "abaqus")
_ELASTIC = -1.0  # in place of a brick's share of corner steel
_MAX_INCREMENTS = 250  # in a stage
# When each stage ends, and its largest increment. The rig travels one stroke in unit time.
_STAGES = ((2.0, 1 / 8), (6.0, 1 / 3), (30.0, 1.0))
_TOLERANCES = 0.5, 0.05  # the largest residual over the mean force; correction over increment
_PERIOD = 0.002  # of the slowest mode, with inertia: so short that the mass acts only in a snap
# How far damping lets the fastest and the slowest mode lag behind the rig, at most. The first
# slows a snap enough to follow it; the second keeps the drag from raising the peak.
_FAST_LAG, _SLOW_LAG = 0.0005, 0.006


def deck(model: Model, dialect: str = "calculix", title: str = "", *, inertia: bool = False) -> str:
    """The collapse analysis. `title` goes into a comment.

    CalculiX has no arc-length method, so a static run stalls where a member snaps. With `inertia`,
    a trace of damped mass carries it through. Abaqus gets the arc-length method, as in the papers.
    """
    abaqus, ends = one_of("dialect", dialect, DIALECTS) == "abaqus", rig(model)
    steps = _abaqus_step(model) if abaqus else _calculix_steps(model, inertia)
    body = _body(model, ends, abaqus, perfect=False, damped=inertia and not abaqus)
    lines = [*_heading(model, title), *body, *steps]
    return "\n".join(lines) + "\n"


def _calculix_steps(model: Model, inertia: bool) -> Iterator[str]:
    start, last = 0.0, _STAGES[-1][0]
    finer = max(model.options.mesh, 1)  # A better mesh is wasted if it steps over its peak.
    yield from ["*AMPLITUDE, NAME=RAMP, TIME=TOTAL TIME", _row(0, 0, last, last)]
    # A new dynamic step would start with a jolt, so there is only one.
    for end, usual in ((last, _STAGES[0][1]),) if inertia else _STAGES:
        step = usual / finer
        yield f"*STEP, NLGEOM, INC={_MAX_INCREMENTS * finer:.0f}"
        # Thin bricks converge by fits and starts: give them more tries, and let increments regrow.
        yield from ["*CONTROLS, PARAMETERS=TIME INCREMENTATION", "5, 10, 9, 16, 12, 6, , 10"]
        yield "0.25, 0.5, 0.75, 0.85, , , 1.5"
        # The last forces out of balance act through the wall, and hardly touch the reaction.
        yield from ["*CONTROLS, PARAMETERS=FIELD", _row(*_TOLERANCES)]
        if inertia:  # with the most damping allowed, and a gentle start from rest
            yield "*DYNAMIC, ALPHA=-0.33"
            yield _row(step / 8, end, 1e-7, step)
        else:
            yield from ["*STATIC", _row(step, end - start, step / 50, step)]
        yield from ["*BOUNDARY, AMPLITUDE=RAMP", _row("DRIVEN", Z, Z, model.stroke)]
        yield from ["*NODE PRINT, NSET=WALLS", "U", "*EL PRINT, ELSET=BRICKS", "S"]
        yield from ["*NODE PRINT, NSET=DRIVEN", "U", "*NODE PRINT, NSET=GAUGE", "RF", "*END STEP"]
        start = end


def _abaqus_step(model: Model) -> Iterator[str]:
    yield from [f"*STEP, NLGEOM=YES, INC={_MAX_INCREMENTS}", "*STATIC, RIKS"]
    yield _row(0.05, 1.0, 1e-6, 0.125, _STAGES[-1][0])
    yield from ["*BOUNDARY", _row("DRIVEN", Z, Z, model.stroke)]
    yield from ["*OUTPUT, FIELD, VARIABLE=PRESELECT", "*OUTPUT, HISTORY"]
    yield from ["*NODE OUTPUT, NSET=DRIVEN", "U3, RF3", "*END STEP"]


def buckling_deck(model: Model, factor: float) -> str:
    """The perfect member's elastic buckling loads, as multiples of `factor` times its load."""
    lines = [*_body(model, rig(model), abaqus=False, perfect=True), "*STEP", "*BUCKLE", "3, 1e-4"]
    lines += ["*CLOAD", _row("DRIVEN", Z, factor * model.action), "*END STEP"]
    return "\n".join(lines) + "\n"


def _heading(model: Model, title: str) -> Iterator[str]:
    yield "*HEADING"
    yield "Collapse analysis from CFS Workbook, in N, mm and MPa"
    if title:
        # A line break in a title would start a card of its own.
        yield "** " + "".join(c if " " <= c <= "~" else " " for c in title[:120])
    yield f"** The reaction of node set DRIVEN along z, over {model.action:.9g}, is the load factor"
    for kind, found in model.imperfections.items():
        yield f"** The nodes include the {kind} imperfection, {found.amplitude:.4g} mm"


def _body(
    model: Model, ends: Rig, abaqus: bool, perfect: bool, damped: bool = False
) -> Iterator[str]:
    mesh = model.mesh
    nodes = mesh.nodes() if perfect else model.nodes
    yield "*NODE, NSET=WALLS"
    yield from (_row(number, *point) for number, point in enumerate(nodes.tolist(), 1))
    yield "*NODE"
    yield from (_row(number, *point) for number, point in enumerate(ends.points, len(nodes) + 1))
    yield "*ELEMENT, TYPE=C3D20R, ELSET=BRICKS"
    for number, brick in enumerate((mesh.bricks + 1).tolist(), 1):
        yield _row(number, *brick[:15]) + ",\n" + _row(*brick[15:])
    yield from _set("N", "DRIVEN", [ends.driven])
    yield from _set("N", "GAUGE", [ends.gauge[0]])
    yield from _steel(model, perfect, damped)
    yield from _supports(ends, abaqus)


def _steel(model: Model, perfect: bool, damped: bool) -> Iterator[str]:
    steel, mesh = model.member.steel, model.mesh
    density, damping = _mass(model)
    shares = np.broadcast_to(model.corner_shares, mesh.solid.shape).copy()
    # Stresses that must stay linear would crush a yielding end before the member failed.
    shares[np.minimum(mesh.z[1::2], mesh.z[-1] - mesh.z[1::2]) < mesh.ends] = _ELASTIC
    for number, share in enumerate(np.unique(shares[mesh.solid])[::-1]):
        name = "ELASTIC" if share == _ELASTIC else f"CORNER{100 * share:.0f}" if share else "STEEL"
        yield from [f"*MATERIAL, NAME={name}", "*ELASTIC", _row(steel.E, steel.nu)]
        yield from ["*DENSITY", _row(density)]
        if damped and not number:  # CalculiX applies it to the whole model.
            yield f"*DAMPING, ALPHA={damping:.6g}, BETA=0"
        if not perfect and share != _ELASTIC:
            strains, stresses = model.curve(share)
            yield from ["*PLASTIC", *map(_row, stresses, strains)]
        yield from _set("EL", f"OF{name}", np.flatnonzero(shares[mesh.solid] == share))
        yield f"*SOLID SECTION, ELSET=OF{name}, MATERIAL={name}"


def _mass(model: Model) -> tuple[float, float]:
    """The density ρ, and the damping c that is in proportion to it.

    A mode of half-wavelength a that buckles at stress σ has the period 2π/ω = 2a√(ρ/σ), and lags
    behind the load by the time c/ω².
    """
    section, modes = model.member.section, model.modes.values()
    stress = np.abs(model.load.stress(section, section.outline.points)).max()
    stiffnesses = [mode.factor * stress / mode.half_wavelength**2 for mode in modes]
    softest = min(*stiffnesses, model.member.steel.fy / model.member.length**2)
    lag = min(_SLOW_LAG, _FAST_LAG * max(stiffnesses) / softest)
    return float(softest * _PERIOD**2 / 4), float(lag * (2 * np.pi / _PERIOD) ** 2)


def _supports(ends: Rig, abaqus: bool) -> Iterator[str]:
    pins = {plate.turn: plate.pin for plate in ends.plates} if abaqus else {}

    def freedom(node: int, axis: int) -> tuple[int, int]:
        """Abaqus keeps a plate's rotations on its pin, as freedoms 4 to 6."""
        return (pins[node] + 1, axis + 3) if node in pins else (node + 1, axis)

    for name, plate in zip(("NEAR", "FAR"), ends.plates, strict=False):
        yield from _set("N", name, plate.nodes)
        if abaqus:
            yield f"*RIGID BODY, REF NODE={plate.pin + 1}, PIN NSET={name}"
        else:
            yield f"*RIGID BODY, NSET={name}, REF NODE={plate.pin + 1}, ROT NODE={plate.turn + 1}"
    if ends.equation:
        yield from ["*EQUATION", str(len(ends.equation))]
        terms = [_row(*freedom(node, axis), weight) for node, axis, weight in ends.equation]
        yield from (", ".join(terms[k : k + 4]) for k in range(0, len(terms), 4))
    yield "*BOUNDARY"
    for node, axis in (freedom(*held) for held in ends.held):
        yield _row(node, axis, axis)


def _set(kind: str, name: str, members: Iterable[int]) -> Iterator[str]:
    """Of nodes, "N", or of elements, "EL"."""
    numbers = [int(member) + 1 for member in members]
    yield f"*{kind}SET, {kind}SET={name}"
    yield from (_row(*numbers[k : k + 10]) for k in range(0, len(numbers), 10))


def _row(*values: object) -> str:
    """CalculiX reads 20 characters of a number, and no more."""
    return ", ".join(f"{v:.11g}" if isinstance(v, float | np.floating) else str(v) for v in values)
