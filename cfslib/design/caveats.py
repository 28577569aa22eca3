"""What holds for a member under any method: traps to warn of, and what is taken for granted."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from cfslib.buckling.overall import overall_mode, restraints_act
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.sections.profile import profile
from cfslib.sections.tubes import Tube
from cfslib.units import number

USUAL_SLENDERNESS = 200  # KL/r
LEAST_DUCTILITY = 1.08  # fu/fy, AISI S100-16 A3.1
WEB_UNCHECKED = "Shear, web crippling, deflection and connections are not checked."
_THIN_G550 = ((0.6, 413), (0.9, 495))  # AS/NZS 4600: under this thickness, this yield stress


def warnings(member: Member, load: Load, options: Mapping[str, Any]) -> Iterator[str]:
    yield from of_steel(member)
    if load.P > 0 and (ratio := slenderness(member)) > USUAL_SLENDERNESS:
        yield f"KL/r is {ratio:.0f}, above {USUAL_SLENDERNESS}, the usual limit for a column."
    if load.P > 0 and _sways(member, load):
        yield "K is above 1. If the frame sways, the end moments must include that sway."
        if min(options.get("Cm", 1), options.get("psi", 1)) < 1:
            yield "A Cm under 1 is for a member whose ends cannot sway: take the moment as uniform."
    if _can_twist(member, load) and member.ends in ("fixed", "fixed-pinned"):
        yield (
            "A fixed end also stops warping and rotation on plan, which can treble a beam's "
            "strength. A beam that is only continuous over its supports has pinned ends, with Cb."
        )
    if _held_beam(member, load) and (load.restrained or load.Mx < 0):
        yield (
            f"K = 0 is unsafe unless the {_compressed(load)} is the one that is held. Sheathing on "
            "the tension flange, as under uplift or over a support, leaves it free to buckle."
        )
    if _leans_on_tension_side(member, load):
        yield (
            "Only the tension side is restrained, and this strength counts on that. Tested girts "
            "carried far less than a beam curve gives them: check it as a span."
        )
    ignored = member.restraints and any(member.effective_lengths) and not restraints_act(member)
    if ignored and not isinstance(member.section, Tube):
        yield "The restraints are ignored in overall buckling of a closed section, or if K > 1."


def assumptions(member: Member, load: Load) -> Iterator[str]:
    section, bent = member.section, bool(load.Mx or load.My)
    if bent:
        yield WEB_UNCHECKED
    else:
        yield "The force acts at the centroid. Connections are not checked."
    if member.holes:
        yield "The holes are unstiffened, at mid-depth of the web, and run the whole length."
    elif profile(section).kind == "channel":
        yield "No holes. Most studs are punched: as a beam, 550S162-33 loses a sixth by it."
    else:
        yield "No holes."
    yield from _of_bracing(member, load)
    if member.restraints:
        yield "The restraints are continuous, and strong enough. They are not checked."
    if _can_twist(member, load):
        yield (
            "Loads act at the shear centre. One on the top flange buckles a beam up to 40 % "
            "sooner: check that as a span."
        )
        if member.Cb != 1:
            yield f"Cb = {number(member.Cb)} suits the moments between braces, in every load case."
    if bent and load.restrained:
        yield "Sheathing keeps the bending in its plane. That sets the stresses, and is no brace."
    if isinstance(section, Tube):
        yield "t is the design wall, not the nominal one: AISC takes 0.93 of a welded tube's."
        return
    yield "t is the design or core thickness: bare steel, not the nominal coated sheet."
    if section.closed or section.sharp.degrees.max() > 2 or len(set(section.sharp.t)) > 1:
        yield "The walls act as one, joined all along. Spaced screws or welds give less."


def slenderness(member: Member) -> float:
    """The greatest KL/r. Free about both x and y, a Z or an angle bows about its minor axis."""
    p, (Lx, Ly, _) = member.averaged, member.effective_lengths
    return float(max(Lx / p.rx, Ly / p.ry, min(Lx, Ly) / (p.I2 / p.A) ** 0.5))


def of_steel(member: Member) -> Iterator[str]:
    steel = member.steel
    if steel.fu and steel.fu < LEAST_DUCTILITY * steel.fy * (1 - 1e-9):
        yield (
            f"fu/fy is {steel.fu / steel.fy:.3f}, under the {LEAST_DUCTILITY} of a ductile steel "
            "(AISI S100-16 A3.1). Codes reduce the yield stress of such a steel; this does not."
        )
    for t, fy in _THIN_G550:
        if member.section.t < t and steel.fy > fy:
            yield f"If this is G550 sheet, enter fy = {fy} MPa: AS/NZS 4600 does, under {t} mm."
            break


def _of_bracing(member: Member, load: Load) -> Iterator[str]:
    given = {name: K for name in ("Kx", "Ky", "Kt") if (K := getattr(member, name)) is not None}
    if load.P < 0 and not (load.Mx or load.My):
        return
    if held := " = ".join(name for name, K in given.items() if K == 0):
        what = f"the {_compressed(load)}" if _held_beam(member, load) else "the whole section"
        yield f"{held} = 0 needs {what} held all along, by something stiff and strong enough."
    if any(0 < K < 1 for K in given.values()):
        yield "Braces or end fixity give the K under 1. They are not checked."
    if member.ends in ("fixed", "fixed-pinned"):
        which = "Both ends are" if member.ends == "fixed" else "One end is"
        yield f"{which} rigidly fixed against warping, and against rotation both ways."
    elif not given:
        yield "Both ends are held against sway and twist, with no brace between them."


def _can_twist(member: Member, load: Load) -> bool:
    """Whether it is a beam that could buckle sideways, as a round tube cannot."""
    return bool(load.Mx or load.My) and member.section.shape != "chs"


def _held_beam(member: Member, load: Load) -> bool:
    """Whether a K of 0 removes a beam's lateral-torsional buckling."""
    Lx, Ly, Lt = member.effective_lengths
    removed = (load.Mx and not (Ly and Lt)) or (load.My and not (Lx and Lt))
    return bool(removed) and _can_twist(member, load)


def _leans_on_tension_side(member: Member, load: Load) -> bool:
    """Whether restraints raise its overall buckling moment, with its compressed side left free."""
    if not (member.restraints and _can_twist(member, load)):
        return False
    section, moment = member.section, replace(load, P=0)
    places = [section.nodes[r.at] if isinstance(r.at, int) else r.at for r in member.restraints]
    if moment.stress(section, np.array(places)).max() > 0:
        return False
    held, bare = (overall_mode(each, moment) for each in (member, replace(member, restraints=())))
    return bool(held and bare and held.factor > 1.1 * bare.factor)


def _compressed(load: Load) -> str:
    if not load.Mx:
        return f"compression flange (the {'right' if load.My > 0 else 'left'}-hand side)"
    return f"compression flange (the {'top' if load.Mx > 0 else 'bottom'} one)"


def _sways(member: Member, load: Load) -> bool:
    Lx, Ly, _ = member.effective_lengths
    return bool(load.Mx or load.My) and max(Lx, Ly) > member.length
