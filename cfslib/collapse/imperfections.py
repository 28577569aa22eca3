"""Initial imperfections, shaped like the member's own buckling modes."""

from dataclasses import dataclass, replace

import numpy as np

from cfslib.buckling.critical import critical, unit_load
from cfslib.buckling.mode import Mode
from cfslib.buckling.strips.shape import BuckledShape
from cfslib.buckling.strips.waves import Waves
from cfslib.buckling.tube import tube_buckling
from cfslib.loads import Load, stress_plane
from cfslib.member import Member
from cfslib.sections.centreline import Array
from cfslib.sections.tubes import Tube

KINDS = ("local", "distortional", "overall")
RECIPES = {
    "all": "All three modes",
    "hasanali": "Hasanali et al.: no bow if short",
    "ma": "Ma et al.: local if short, else a bow",
    "chen": "Chen and Young: local alone",
    "martins": "Martins et al.: the critical mode alone",
}
# Over the section's size: between each paper's longest short member and its shortest long one.
_SHORT = {"hasanali": 3, "ma": 8}
_MEDIAN = {"local": 0.34, "distortional": 0.94}  # of measured amplitudes, over t
_THICKEST_MEASURED = 3.0  # mm


@dataclass(frozen=True)
class Imperfection:
    """The largest sideways move, in mm and signed, and the rule that gave it."""

    amplitude: float
    rule: str


def buckling_modes(member: Member, load: Load) -> dict[str, Mode]:
    """The modes that the member has under this load, by kind."""
    section, steel = member.section, member.steel
    if member.holes:  # The holes lower the loads, but those modes have no shapes along the member.
        loads, solid = (
            critical(member, load).factors,
            buckling_modes(replace(member, holes=None), load),
        )
        return {kind: replace(m, factor=loads.get(kind, m.factor)) for kind, m in solid.items()}
    if not isinstance(section, Tube):
        found = critical(member, load)
        return {kind: mode for kind in KINDS if (mode := getattr(found, kind))}
    found = critical(replace(member, ends="pinned", Kx=(k := _flexure(member)), Ky=k), load)
    modes = {"overall": found.overall} if found.overall else {}
    unit, scale = unit_load(member, load)
    return {"local": tube_buckling(section, steel.E, steel.nu, unit).scaled(scale)} | modes


def _flexure(member: Member) -> float:
    return member.effective_lengths[0] / member.length


def by_recipe(
    recipe: str, modes: dict[str, Mode], member: Member, load: Load
) -> dict[str, Imperfection]:
    """An amplitude for each of `modes`: zero for those that the paper leaves out."""
    t, short = member.section.t, member.length < _SHORT.get(recipe, 0) * member.section.sharp.size
    used = {
        "all": KINDS,
        "hasanali": KINDS[:2] if short else KINDS,
        "ma": ("local",) if short or "overall" not in modes else ("overall",),
        "chen": ("local",),
        "martins": (min(modes, key=lambda kind: modes[kind].factor, default=""),),
    }[recipe]
    own = {"chen": Imperfection(t / 50, "t/50"), "martins": Imperfection(t / 10, "0.1t")}
    found = {kind: usual(kind, mode, member, load) for kind, mode in modes.items()}
    found |= {kind: own[recipe] for kind in modes if recipe in own and kind != "overall"}
    return {kind: found[kind] if kind in used else Imperfection(0.0, "left out") for kind in modes}


def usual(kind: str, mode: Mode, member: Member, load: Load) -> Imperfection:
    """The amplitude that the paper on this kind of section uses."""
    section, t = member.section, member.section.t
    if kind == "overall":
        return Imperfection(member.length / 1500, "L/1500")
    if section.shape == "ehs":
        return Imperfection(t / 50, "t/50")
    if section.shape == "chs":
        # The larger of Ma's two measured means. It is not in proportion to t, hence the cap.
        measured = 0.0058 * section.dimensions["D"] / t
        return Imperfection(min(measured, _MEDIAN[kind] * t), "0.0058 D/t mm, up to 0.34t")
    if t <= _THICKEST_MEASURED:
        return Imperfection(_MEDIAN[kind] * t, f"{_MEDIAN[kind]}t")
    buckling_stress = mode.factor * load.stress(section, section.outline.points).max()
    return Imperfection(float(0.3 * t * np.sqrt(member.steel.fy / buckling_stress)), "Walker")


def pattern(kind: str, mode: Mode, member: Member, load: Load, feet: Array, z: Array) -> Array:
    """(len(z), len(feet), 2): the mode's moves of the centreline's points, at most 1 mm."""
    if kind == "overall":
        return _bow(mode, member, load, feet, z)
    shape = mode.shape
    if shape.waves.ends == "pinned":
        halves = max(1, round(member.length / mode.half_wavelength))
        shape = replace(shape, waves=Waves(member.length, terms=(halves,)))
    return _outward(shape, member) * _sampled(shape, feet, z)


def _outward(shape: BuckledShape, member: Member) -> float:
    """The sign that turns the largest crest outward, or the one of several nearest mid-length.

    It is read from the shape's own points, so that no mesh can change it.
    """
    z = np.linspace(0, member.length, 16 * min(max(shape.waves.terms), 200) + 1)
    moves = shape.displacements(z)[..., :2]
    sizes = np.linalg.norm(moves, axis=2) * (1 - 0.2 * np.abs(z / member.length - 0.499))[:, None]
    station, point = np.unravel_index(np.argmax(sizes), sizes.shape)
    arm = shape.line.points[point] - member.section.properties.centroid
    return 1.0 if moves[station, point] @ arm >= 0 else -1.0


def _bow(mode: Mode, member: Member, load: Load, feet: Array, z: Array) -> Array:
    """Positive adds to the load's own bending; failing that, it leads from the shear centre."""
    p = member.section.properties
    bending = -stress_plane(member.section, load)[1:]  # a member bows away from its compression
    bending /= np.hypot(*bending) or 1.0
    if member.section.shape == "chs" and bending.any():
        moves = np.tile(bending, (len(feet), 1))  # it buckles alike in every plane
    else:
        moves = _sampled(mode.shape, feet, np.array([mode.shape.length / 2]))[0]
    leading = moves[np.argmax(np.hypot(*moves.T))]
    senses = moves.mean(axis=0) @ bending, -moves.mean(axis=0) @ [p.x0, p.y0] / p.r0, leading.sum()
    sign = next((np.sign(sense) for sense in senses if abs(sense) > 0.05), 1.0)
    wave = np.sin(np.pi * z / member.length) ** (2 if member.ends == "fixed" else 1)
    return np.asarray(sign * wave[:, None, None] * moves)


def _sampled(shape: BuckledShape, feet: Array, z: Array) -> Array:
    """The shape's moves at the nearest points of its own centreline."""
    line = shape.surface(z[:1], 0.0, samples=5)[0]
    moves = shape.surface(z, 1.0, samples=5) - line
    starts = np.flatnonzero(np.isfinite(np.diff(line[:, 0])))
    steps, offsets = line[starts + 1] - line[starts], feet[:, None] - line[starts]
    along = np.clip((offsets * steps).sum(axis=2) / (steps**2).sum(axis=1), 0, 1)
    nearest = np.argmin(np.linalg.norm(offsets - along[..., None] * steps, axis=2), axis=1)
    share, start = along[np.arange(len(feet)), nearest, None], starts[nearest]
    return np.asarray((1 - share) * moves[:, start] + share * moves[:, start + 1])
