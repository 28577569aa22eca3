"""A shear and a reaction beside a member's load, where there is no span to say where each acts."""

from dataclasses import dataclass, replace

from cfslib.buckling.critical import critical
from cfslib.design.caveats import WEB_UNCHECKED
from cfslib.design.codes import aisi_s100 as aisi
from cfslib.design.codes import aisi_s100_webs as webs
from cfslib.design.dsm.limits import outside_limits
from cfslib.design.dsm.pure_strengths import beam
from cfslib.design.method import Result
from cfslib.design.spans.limit_states import design_value
from cfslib.design.spans.webs import crippling_strength, shear_strength
from cfslib.design.working import Working
from cfslib.errors import InputError
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.sections.web import web_of

_FORMATS = ("nominal", *aisi.FLEXURE)


@dataclass(frozen=True)
class WebActions:
    """`V` and `reaction` are in N. The rest are as in `crippling_strength`."""

    V: float = 0.0
    reaction: float = 0.0
    bearing: float = 0.0
    case: str = "end one-flange"
    fastened: bool = False
    hole_distance: float | None = None

    def added_to(self, member: Member, load: Load, alone: Result | None) -> Result:
        """The least of the member's result `alone`, if it has a load, and those of its web."""
        if web_of(member.section, "section", "shear and bearing need").flat.along[1] < 0.999:
            raise InputError("section", "shear and bearing need an upright web")
        w, moment = Working(), abs(load.Mx)
        used = {alone.governs: {f: 1 / design_value(alone, f) for f in _FORMATS}} if alone else {}
        parts = [alone] if alone else []
        Mnlo = _local_moment(member, load) if moment else 1.0
        outside = bool(outside_limits(member, load))
        if self.V:
            parts.append(shear := shear_strength(member))
            used["shear"] = {f: abs(self.V) / design_value(shear, f) for f in _FORMATS}
            used["bending with shear"] = {
                f: float(
                    webs.shear_with_bending(moment, phi * Mnlo, self.V, design_value(shear, f))
                )
                for f, phi in _factors(aisi.FLEXURE, outside).items()
            }
            w.assume(*["The shear and the moment are taken to act at one place."] * bool(moment))
        if force := abs(self.reaction):
            held = self.bearing, self.case, self.fastened
            parts.append(
                bearing := crippling_strength(member, *held, hole_distance=self.hole_distance)
            )
            used["web crippling"] = {f: force / design_value(bearing, f) for f in _FORMATS}
            w.assume(f"The bearing is {self.case}, {'' if self.fastened else 'un'}fastened.")
            if moment and self.case.startswith("interior"):
                outside |= any("A1.2(c)" in text for text in bearing.warnings)
                used["bending with crippling"] = {
                    f: float(webs.crippling_with_bending(force, bearing.factor, moment, Mnlo, phi))
                    for f, phi in _factors(webs.CRIPPLING_WITH_BENDING, outside).items()
                }
                w.assume("The reaction and the moment are taken to act at one place.")
        left = ["Shear"] * (not self.V) + ["Web crippling"] * (not force)
        w.assume(", ".join([*left, "deflection and connections are not checked."]).capitalize())
        for part in parts:
            w.steps += part.steps
            w.warn(*part.warnings)
            w.assume(*(text for text in part.assumptions if text != WEB_UNCHECKED))
        factors = {f: 1 / max(each[f] for each in used.values()) for f in _FORMATS}
        governs = max(used, key=lambda name: used[name]["LRFD"])
        found = Result.of(w, factors.pop("nominal"), governs, factors)
        return replace(found, member=member, load=load, method="dsm")


def _factors(usual: dict[str, float], outside: bool) -> dict[str, float]:
    most = aisi.RATIONAL_ANALYSIS if outside else usual
    return {"nominal": 1.0} | {name: min(phi, most[name]) for name, phi in usual.items()}


def _local_moment(member: Member, load: Load) -> float:
    unit = Load(Mx=1 if load.Mx > 0 else -1, restrained=load.restrained)
    modes = replace(critical(member, unit), distortional=None, overall=None)
    return beam(Working(), member, "x", unit, modes, reserve=True, as_published=False).value.value
