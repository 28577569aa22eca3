"""The curves of the Direct Strength Method, with the points that a result's working reached."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from cfslib.design import aisi_s100 as aisi
from cfslib.design.method import Result
from cfslib.sections.centreline import Array
from cfslib.ui.curves import DesignCurve, design_curves
from cfslib.ui.plot import Figure

_Values = Mapping[str, float]
# The last step of each action's check. A Z's moment may be checked about a principal axis instead.
_CHECKS = {"P": ["P_n"], "Mx": ["M_nx", "M_n1", "M_n2"], "My": ["M_ny", "M_n2", "M_n1"]}


def check_values(result: Result, action: str) -> _Values:
    """The steps of the check for "P", "Mx" or "My", by symbol. Empty if that action is absent."""
    ends = (step for symbol in _CHECKS[action] for step in result.steps if step.symbol == symbol)
    heading = next((step.heading for step in ends), None)
    return {step.symbol: step.value for step in result.steps if step.heading == heading}


def dsm_curves(result: Result, action: str) -> list[DesignCurve]:
    values = check_values(result, action)
    return _column(values) if action == "P" else _beam(values)


def dsm_figure(result: Result, action: str) -> Figure | str:
    if not {"P_ne", "M_ne"} & check_values(result, action).keys() or "P_crD" in {
        step.symbol for step in result.steps
    }:
        return f"The method {result.method} does not check {action} on these curves."
    return design_curves(dsm_curves(result, action), "Slenderness λ", "Strength over its ceiling")


def _point(v: _Values, slenderness: str, strength: str, top: float) -> tuple[float, float] | None:
    return (v[slenderness], v[strength] / top) if slenderness in v else None


def _column(v: _Values) -> list[DesignCurve]:
    local = partial(aisi.winter_curve, **aisi.LOCAL._asdict())
    distortional = partial(aisi.winter_curve, **aisi.COLUMN_DISTORTIONAL._asdict())
    return [
        DesignCurve("Local, Pnl/Pne", local, _point(v, "λ_l", "P_nl", v["P_ne"])),
        DesignCurve("Distortional, Pnd/Py", distortional, _point(v, "λ_d", "P_nd", v["P_y"])),
        DesignCurve("Overall, Pne/Py", aisi.column_curve, _point(v, "λ_c", "P_ne", v["P_y"])),
    ]


def _beam(v: _Values) -> list[DesignCurve]:
    My, plastic = v["M_y"], v.get("M_p", v["M_y"]) / v["M_y"]

    def sectional(curve: aisi.Winter, slenderness: Array) -> Array:
        reserve = aisi.sectional_reserve(1, plastic, aisi.strain_ratio(slenderness, curve.limit))
        elastic = aisi.winter_curve(slenderness, **curve._asdict())
        return np.asarray(np.where(slenderness <= curve.limit, reserve, elastic))

    def overall(slenderness: Array) -> Array:
        elastic = aisi.beam_curve(1.0, slenderness**-2)
        reserve = aisi.overall_reserve(1.0, plastic, slenderness**-2)
        return np.asarray(np.where(elastic == 1, reserve, elastic))

    # The code draws the overall curve on the compressed fibre's stress, short of the reserve.
    name, point = "Overall, Mne/My", None
    if "F_n" in v:
        fy = My / v["S_fy"]
        name, point = "Overall, Fn/Fy", (aisi.slenderness(fy, v["F_cre"]), v["F_n"] / fy)
    elif "M_cre" in v:
        point = (aisi.slenderness(My, v["M_cre"]), v["M_ne"] / My)
    return [
        DesignCurve(
            "Local, Mnl/Mne" if v["M_ne"] < My else "Local, Mnl/My",
            partial(sectional, aisi.LOCAL),
            _point(v, "λ_l", "M_nl", min(v["M_ne"], My)),
        ),
        DesignCurve(
            "Distortional, Mnd/My",
            partial(sectional, aisi.BEAM_DISTORTIONAL),
            _point(v, "λ_d", "M_nd", My),
        ),
        DesignCurve(name, overall, point),
    ]
