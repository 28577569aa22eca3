"""Simulate a test to collapse, with CalculiX, or write its input deck.

Lengths are in mm and stresses in MPa. The exit status is 1 if a run did not pass its peak.
"""

import argparse
import sys
from dataclasses import fields
from inspect import signature
from pathlib import Path
from typing import Any

from cfslib.collapse.deck import DIALECTS, deck
from cfslib.collapse.imperfections import KINDS, RECIPES
from cfslib.collapse.job import Job
from cfslib.collapse.model import Model, Options
from cfslib.collapse.result import Collapse
from cfslib.collapse.simulation import SIGNS, simulate_model
from cfslib.collapse.solver import TIME_LIMIT, SolverMissingError
from cfslib.collapse.study import design_strengths, sweep
from cfslib.design.registry import METHODS
from cfslib.errors import InputError, one_of
from cfslib.files.raw import check_output, read_file
from cfslib.files.studies.coupon import read_coupon
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.catalogue import stud
from cfslib.sections.holes import Holes
from cfslib.sections.section import Section
from cfslib.sections.shapes import SHAPES
from cfslib.sections.tubes import chs, ehs
from cfslib.stress_strain import LAWS
from cfslib.units import show

_MOMENTS = {"Mx": Load(Mx=1), "My": Load(My=1), "minus-Mx": Load(Mx=-1), "minus-My": Load(My=-1)}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("section", help="a stud's designator, or a shape such as lipped_channel or chs")
    add("sizes", nargs="*", metavar="NAME=SIZE", help="the shape's dimensions, as in D=108 t=4")
    add("--length", type=float, required=True)
    add("--ends", choices=("pinned", "warping-fixed", "fixed"), default="pinned")
    add("--fy", type=float, required=True, help="yield stress")
    add("--fu", type=float, help="tensile strength")
    add("--E", type=float, default=203_000, help="modulus (default: 203000)")
    add("--ex", type=float, default=0, help="the force's eccentricity along x")
    add("--ey", type=float, default=0, help="and along y")
    add("--bend", choices=_MOMENTS, help="pure bending, in place of a force")
    add("--holes", nargs=3, type=float, metavar=("DEPTH", "LENGTH", "SPACING"), help="in the web")
    add_model_arguments(parser.add_argument_group("the model"))
    add("--check-mesh", action="store_true", help="run a second mesh, to find this one's error")
    add("--time-limit", type=float, default=TIME_LIMIT, metavar="S", help="for each run")
    what = parser.add_mutually_exclusive_group().add_argument
    what("-o", "--output", type=Path, metavar="CURVE.csv", help="write the load path")
    what("--sweep", choices=KINDS, help="run four amplitudes of this imperfection")
    what("--deck", type=Path, metavar="FILE.inp", help="write the input deck, and run nothing")
    add("--readings", action="store_true", help="add deflection, moment, curvature and modes to -o")
    add("--dialect", choices=DIALECTS, default="abaqus", help="of the deck (default: abaqus)")


def add_model_arguments(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--imperfections", choices=RECIPES, help="all three modes (default), or a paper's recipe")
    for kind in KINDS:
        add(f"--{kind}", type=float, metavar="MM", help=f"the {kind} imperfection, signed")
    add("--signs", choices=SIGNS, default=SIGNS[0], help="worst: try every mix, in up to 8 runs")
    add("--law", choices=LAWS, help="stress-strain law")
    add("--n", type=float, help="Ramberg and Osgood's exponent")
    add("--hardening", type=float, help="the bilinear law's second slope over E (default: 0.01)")
    add("--coupon", type=Path, metavar="CURVE.csv", help="a measured curve, in place of a law")
    add("--corner-fy", type=float, metavar="MPA", help="of the bends, or an ellipse's tips")
    add("--corner-fu", type=float, metavar="MPA", help="of the same")
    add("--offset", type=float, metavar="MM", help="from each end to its pin")
    add("--mesh", type=float, help="multiplies the elements along and round the member")
    add("--layers", type=int, help="of bricks through the wall")


def model_options(arguments: argparse.Namespace) -> dict[str, Any]:
    given = {field.name: getattr(arguments, field.name) for field in fields(Options)}
    given["coupon"] = arguments.coupon and read_coupon(read_file(arguments.coupon))
    return {name: value for name, value in given.items() if value is not None}


def run(arguments: argparse.Namespace) -> int:
    model = _model(arguments)
    if (arguments.deck or arguments.sweep) and (arguments.check_mesh or arguments.signs == "worst"):
        raise InputError("signs", "--signs worst and --check-mesh go with no --deck or --sweep")
    if arguments.deck:
        title = " ".join([arguments.section, *arguments.sizes])
        _write(arguments.deck, deck(model, arguments.dialect, title))
        return 0
    try:
        return _sweep(model, arguments) if arguments.sweep else _single(model, arguments)
    except SolverMissingError as error:
        print(f"cfslib: {error}", file=sys.stderr)
        return 2


def _model(arguments: argparse.Namespace) -> Model:
    if arguments.bend and (arguments.ex or arguments.ey):
        raise InputError("bend", "pure bending has no force, so leave out --ex and --ey")
    load = _MOMENTS.get(arguments.bend) or Load.eccentric(1, arguments.ex, arguments.ey)
    steel = Steel(arguments.fy, arguments.E, fu=arguments.fu)
    section = _section(arguments.section, arguments.sizes)
    holes = Holes(*arguments.holes) if arguments.holes else None
    member = Member(section, steel, arguments.length, arguments.ends, holes=holes)
    return Model(member, load, Options(**model_options(arguments)))


def _section(name: str, sizes: list[str]) -> Section:
    if name[:1].isdigit() and not sizes:
        return stud(name)
    builders = {key: shape.build for key, shape in SHAPES.items()}
    builders.update(chs=chs, ehs=ehs)
    build = builders[one_of("section", name, builders)]
    known = {key: p for key, p in signature(build).parameters.items() if key != "centreline"}
    given = {}
    for size in sizes:
        key, _, text = size.partition("=")
        one_of(f"a dimension of {name}", key, known)
        try:
            given[key] = float(text)
        except ValueError:
            raise InputError(key, f"must be a number, not {text!r:.40}") from None
    for key, parameter in known.items():
        if key not in given and parameter.default is parameter.empty:
            raise InputError(key, f"{name} needs it: add {key}=SIZE")
    return build(**given)


def _load(model: Model, factor: float) -> str:
    return show(factor, "force" if model.load.P else "moment")


def _verdict(model: Model, result: Collapse) -> str:
    if result.passed_peak:
        return _load(model, result.factor)
    return f"not found, since the run did not pass its peak: {result.ending}"


def _single(model: Model, arguments: argparse.Namespace) -> int:
    def run_one(variant: Model) -> Collapse:
        job = Job(variant, arguments.time_limit)
        print(f"{len(variant.mesh.bricks)} bricks, {variant.law} steel")
        for kind, found in variant.imperfections.items():
            print(f"{kind} imperfection {show(found.amplitude, 'length', digits=3)} ({found.rule})")
        for number, path in enumerate(job.steps(), start=1):
            print(f"  step {number}: {_load(model, path.factors[-1])}", file=sys.stderr)
        if arguments.check_mesh or arguments.signs == "worst":
            print(f"  this run: {_verdict(model, job.result)}", flush=True)
        return job.result

    if arguments.output:
        check_output(arguments.output)
    result = simulate_model(model, run_one, arguments.signs, arguments.check_mesh)
    if result.mode:
        print(f"Mode of failure: {result.mode}")
    if result.mesh_error is not None:
        print(f"Mesh error: {100 * result.mesh_error:+.1f} %")
    print(f"Collapse load: {_verdict(model, result)}")
    for warning in result.warnings:
        print(f"Warning: {warning}")
    for name, design in design_strengths(model).items():
        kind = "code rule" if METHODS[name].kind == "code" else "research proposal"
        print(f"  {name:<12}{_load(model, design.factor):>12}  {kind}")
    if arguments.output:
        columns = {
            "shortening_mm" if model.pushed else "rotation_rad": result.displacements,
            "P_N" if model.load.P else "M_Nmm": result.factors,
        }
        if arguments.readings:
            columns |= {"deflection_mm": result.deflections, "mid_moment_Nmm": result.moments}
            columns |= {"curvature_per_mm": result.curvatures}
            columns |= {f"{kind}_share": share for kind, share in result.shares.items()}
        rows = (",".join(f"{v:.6g}" for v in row) for row in zip(*columns.values(), strict=True))
        _write(arguments.output, "\n".join([",".join(columns), *rows, ""]))
    return 0 if result.passed_peak else 1


def _sweep(model: Model, arguments: argparse.Namespace) -> int:
    kind, status = arguments.sweep, 0
    for variant in sweep(model, kind):
        result = Job(variant, arguments.time_limit).run()
        amplitude = show(variant.imperfections[kind].amplitude, "length", digits=3)
        print(f"{kind} imperfection {amplitude}: {_verdict(variant, result)}", flush=True)
        for warning in result.warnings:
            print(f"  Warning: {warning}")
        status |= not result.passed_peak
    return status


def _write(path: Path, text: str) -> None:
    try:
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError("file", f"cannot write {path}: {error.strerror}") from error
