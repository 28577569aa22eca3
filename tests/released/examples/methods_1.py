# cfslib/design/my_curve.py
from cfslib.buckling.critical import critical
from cfslib.design.aisi_s100 import slenderness, winter_curve
from cfslib.design.method import Method, Result
from cfslib.design.pure_strengths import buckling_load, squash_load
from cfslib.design.working import Working
from cfslib.errors import InputError


def my_curve(member, load, *, second_order=True, as_published=False):
    if load.P <= 0 or load.Mx or load.My:
        raise InputError("load", "my-curve is for concentric compression")
    w = Working()
    Py = squash_load(w, member)
    Pcr = buckling_load(w, "P_crl", critical(member, load).local, load.P, "force")
    ratio = w.step("λ", slenderness(Py, Pcr), "", "Slenderness", "Eq 1")
    curve = winter_curve(ratio, limit=0.673, a=1, b=0.22)
    Pn = w.step("P_n", curve * Py, "force", "Strength", "Eq 2")
    w.warn("This curve leaves out distortional and overall buckling.")
    factor = Pn.value / load.P
    return Result.of(w, factor, "local", {"LRFD": 0.85 * factor})


METHODS = (
    Method(
        name="my-curve",
        title="My local curve",
        source="Your paper, Eqs 1 and 2",
        kind="proposal",
        scope="open columns",
        applies=lambda member: not member.section.closed,
        validity="stub columns",
        phi=0.85,
        function=my_curve,
    ),
)
