"""The collapse model against finite strips, published collapse loads and finer meshes.

python -m benchmarks.collapse [PART ...]

The parts are buckling, published, causes, modes, mesh, tolerances, damping and time.
"""

import statistics
import sys
from dataclasses import replace
from typing import Any
from unittest import mock

import cfslib as cfs
from benchmarks.collapse_cases import specimens
from cfslib.collapse.deck import deck
from cfslib.collapse.job import Job, elastic_buckling
from cfslib.collapse.model import Model, Options
from cfslib.collapse.result import Collapse
from cfslib.evidence import chen2019, hasanali2022
from cfslib.evidence.specimen import Specimen

STEEL = cfs.Steel(fy=350)
CHANNEL = cfs.lipped_channel(200, 75, 20, 1.9, r=3)
SMALL_LIPS = cfs.lipped_channel(100, 75, 10, 2.5, r=3)
PUSH, BEND = cfs.Load(P=1e3), cfs.Load(Mx=1e6)
COLUMN = Model(cfs.Member(CHANNEL, STEEL, 600, "fixed"), PUSH)  # the page's opening example
THIN_CHANNEL = cfs.lipped_channel(200, 45, 15, 0.9, r=2)
# For the mesh study: section, fy, length, ends and load.
SLENDER = {
    **{
        n: (cfs.stud(n), 345, 600, "fixed", PUSH)
        for n in ("600S162-54", "600S162-33", "1000S162-43")
    },
    "800S162-33": (cfs.stud("800S162-33"), 230, 400, "fixed", PUSH),
    "C 300 x 40": (cfs.lipped_channel(300, 40, 12, 0.8, r=2), 550, 400, "fixed", PUSH),
    "plain C 150 x 50": (cfs.plain_channel(150, 50, 1), 350, 400, "fixed", PUSH),
    "Z 250 x 70": (cfs.lipped_z(250, 70, 20, 1.2, r=3), 450, 600, "fixed", PUSH),
    "Z 200 x 65": (cfs.lipped_z(200, 65, 20, 1.2, r=3), 450, 500, "pinned", PUSH),
    "C 250 x 50": (cfs.lipped_channel(250, 50, 15, 1, r=2), 350, 500, "pinned", PUSH),
    "hat 80 x 120": (cfs.hat(80, 120, 25, 1, r=2), 350, 400, "pinned", PUSH),
    "C 300 x 80 beam": (cfs.lipped_channel(300, 80, 20, 1.5, r=3), 450, 700, "pinned", BEND),
    "C 200 x 45 beam": (THIN_CHANNEL, 550, 450, "warping-fixed", BEND),
    "C 200 x 45 beam, long": (THIN_CHANNEL, 550, 900, "warping-fixed", BEND),
}
PLAIN = {
    "local": cfs.Member(cfs.lipped_channel(100, 50, 20, 1, r=2), STEEL, 300, "fixed"),
    "distortional": cfs.Member(SMALL_LIPS, STEEL, 800, "fixed"),
    "overall": cfs.Member(cfs.lipped_channel(60, 40, 15, 3, r=3), STEEL, 1500, "warping-fixed"),
}


def as_tested(specimen: Specimen) -> Model:
    """The paper's rig, its recipe of imperfections and its steels, on the standard mesh."""
    member, row, shape = specimen.member, specimen.row, specimen.member.section.shape
    if shape == "chs":  # The specimen's length runs between the knife edges.
        member = replace(member, length=row["L_mm"])
        return Model(member, specimen.load, Options(imperfections="ma", offset=87.5))
    if shape == "ehs":
        flat = cfs.Steel(row["fy_flat_MPa"], 1e3 * row["E_flat_GPa"], fu=row["fu_flat_MPa"])
        tips = {"corner_fy": row["fy_tip_MPa"], "corner_fu": row["fu_tip_MPa"]}
        return Model(
            replace(member, steel=flat), specimen.load, Options(imperfections="chen", **tips)
        )
    return Model(member, specimen.load, Options(imperfections="hasanali", offset=152.4))


def buckling() -> None:
    print(f"{'Elastic buckling (kN, kN·m)':<44}{'strips':>9}{'bricks':>9}{'ratio':>7}")
    for name, section, length, ends, load, kind in (
        ("C 200, pinned, 3 half-waves", CHANNEL, 460, "pinned", PUSH, "local"),
        ("C 200, pinned, 6 half-waves", CHANNEL, 920, "pinned", PUSH, "local"),
        ("C 100, pinned, 2 half-waves", SMALL_LIPS, 638, "pinned", PUSH, "distortional"),
        ("C 100, pinned, 3 m", SMALL_LIPS, 3000, "pinned", PUSH, "overall"),
        ("C 200 beam, pinned, 1 half-wave", CHANNEL, 640, "pinned", BEND, "distortional"),
        ("C 200, fixed, 600 mm", CHANNEL, 600, "fixed", PUSH, "local"),
        ("C 100, fixed, 800 mm", SMALL_LIPS, 800, "fixed", PUSH, "distortional"),
        ("C 100, warping-fixed, 3 m", SMALL_LIPS, 3000, "warping-fixed", PUSH, "overall"),
        ("CHS 200 x 2, 300 mm", cfs.chs(200, 2), 300, "fixed", PUSH, "local"),
    ):
        member = cfs.Member(section, STEEL, length, ends)
        model = Model(member, load)
        strips, bricks = model.modes[kind].factor, elastic_buckling(model)
        print(f"  {f'{kind}: {name}':<46}{strips:>7.1f}{bricks:>9.1f}{bricks / strips:>7.3f}")


def _run(name: str, model: Model, published: float | None = None) -> Collapse:
    result = Job(model, time_limit=3 * 3600).run()
    size = (1e3 if model.load.P else 1e6) / model.action  # the factor that is 1 kN or 1 kN·m
    peak = f"{'' if result.passed_peak else '> '}{result.factors.max() / size:.2f}"
    row = f"  {name:<64}{len(model.mesh.bricks):>6}{result.seconds:>7.0f}{peak:>9}"
    if published:
        row += f"{published / size:>11.2f}{result.factors.max() / published:>7.3f}"
    print(f"{row}  {result.mode}", flush=True)
    return result


def _heading(title: str, compared: bool = False) -> None:
    print(f"{title:<66}bricks      s     peak{'  published  ratio' if compared else ''}")


def _case(name: str) -> Specimen:
    known = *specimens(), *hasanali2022.specimens(), *chen2019.specimens()
    return next(case for case in known if case.name == name)


def _model(name: str) -> Model:
    """The default column, a member of the mesh study, or a published case in its paper's rig."""
    if name == "default column":
        return COLUMN
    if name in SLENDER:
        section, fy, length, ends, load = SLENDER[name]
        return Model(cfs.Member(section, cfs.Steel(fy), length, ends), load)
    return as_tested(_case(name))


def _changed(model: Model, **options: Any) -> Model:
    return replace(model, options=replace(model.options, **options))


def published() -> None:
    _heading("Collapse (kN, kN·m)", compared=True)
    ratios, cases = [], specimens()
    for case in cases:
        result = _run(case.name, as_tested(case), case.measured)
        if result.passed_peak:
            ratios.append(result.factor / case.measured)
    mean = statistics.mean(ratios)
    print(f"  {len(ratios)} of {len(cases)} peaked: mean {mean:.3f}, ", end="")
    print(f"COV {statistics.stdev(ratios) / mean:.3f}")


def causes() -> None:
    """The cases that differ most, with what their paper leaves unsaid set the other way."""
    _heading("Causes (kN)", compared=True)
    for name, reversed_kinds, slope in (
        ("C2 t4 L500 ex50 ey0", (), 15),
        ("C3 t4 L1500 ex0 ey200", (), 15),
        ("C3 t2 L500 ex-25 ey100", (), 15),
        ("C2 t2 L3000 ex50 ey200", ("distortional", "overall"), 100),
        ("C3 t1 L1500 ex10 ey10", (), 100),
    ):
        case = _case(name)
        model = as_tested(case)
        signs = {kind: -model.imperfections[kind].amplitude for kind in reversed_kinds}
        label = [name, *(f"−{kind}" for kind in signs), f"E/{slope}"]
        _run(", ".join(label), _changed(model, hardening=1 / slope, **signs), case.measured)


def modes() -> None:
    """Plain columns; then Chen and Young's tests, with their own tips and without."""
    _heading("Modes of failure (kN, kN·m)", compared=True)
    for kind, member in PLAIN.items():
        _run(f"a {kind} column", Model(member, PUSH, Options(mesh=0.6 if kind == "overall" else 1)))
    for case in chen2019.specimens():
        if case.origin == "test" and "#" not in case.name:  # A repeat is all but the same model.
            model = as_tested(case)
            _run(f"{case.name}, which failed by {case.row['failure_mode']}", model, case.measured)
            if case.row["fy_tip_MPa"] > 1.2 * case.row["fy_flat_MPa"]:
                plain = _changed(model, corner_fy=None, corner_fu=None)
                _run("  with no stronger tips", plain, case.measured)


def mesh() -> None:
    _heading("Mesh study (kN, kN·m)")
    channels = "C3 t2 L500 ex-25 ey100", "C1 t1 L500 ex0 ey100", "C3 t1 L500 ex10 ey10"
    for name in ("default column", *SLENDER, *channels, "150x50x5-4Y"):
        for fineness in (1, 2, 2.5) if name == channels[-1] else (1, 2):
            _run(f"{name}, mesh {fineness}", _changed(_model(name), mesh=fineness))
    _run("default column, two layers", _changed(COLUMN, layers=2))


def tolerances() -> None:
    """What the loose test of convergence changes."""
    _heading("Tolerances (kN)")
    for name in ("default column", "C1 t1 L500 ex0 ey100", "S108x4-BC-e25"):
        _run(f"{name}, standard", _model(name))
        with mock.patch("cfslib.collapse.deck._TOLERANCES", (0.02, 0.02)):
            _run(f"{name}, strict", _model(name))


def damping() -> None:
    """What the mass that passes a snap adds to the peaks of members that need none."""
    _heading("Damped mass (kN)")
    for name in ("default column", "C1 t2 L1500 ex-25 ey0", "S108x4-BC-e25"):
        model = _model(name)
        _run(f"{name}, static", model)
        with mock.patch("cfslib.collapse.job.deck", lambda model, **_: deck(model, inertia=True)):
            _run(f"{name}, with mass", model)


def time() -> None:
    _heading("Time (kN)")
    _run("default column", COLUMN)


def main(names: list[str] | None = None) -> None:
    parts = {
        part.__name__: part
        for part in (buckling, published, causes, modes, mesh, tolerances, damping, time)
    }
    for name in names or parts:
        parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
