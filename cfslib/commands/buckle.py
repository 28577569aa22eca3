"""Compute the buckling curve of a CUFSM model, a list of points or a DXF drawing.

The curve is a header, then half-wavelength and factor, in the file's own units. Points and
centrelines need --t; with no load given they carry a stress of 1, so the factor is a stress.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from cfslib.errors import InputError
from cfslib.files.cufsm import read_cufsm, write_cufsm
from cfslib.files.dxf import is_dxf, read_dxf
from cfslib.files.grid import write_csv
from cfslib.files.mat import MAX_MAT
from cfslib.files.points import Corner, described, read_corners, section_of, unit_named, unlikely
from cfslib.files.raw import check_output, decode, read_file, write_file
from cfslib.files.strip_file import StripFile, curve_rows
from cfslib.loads import Load, require_action
from cfslib.materials import Steel
from cfslib.parallel import terminal_progress
from cfslib.units import KSI

_OPTIONS = {
    "t": "thickness (default: that of an outline)",
    "r": "inner radius of the corners that name none (default: 0)",
    "E": "modulus (default: 203000; for a file in inches, the same in ksi)",
    "nu": "Poisson's ratio (default: 0.3)",
    "P": "compression",
    "Mx": "moment that compresses the top",
    "My": "moment that compresses the right-hand side",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a .mat, a .dxf, or text with x and y on each line")
    parser.add_argument("-o", "--output", type=Path, help="the curve as CSV (default: print it)")
    parser.add_argument("--export", type=Path, metavar="MAT", help="also write a CUFSM model")
    drawn = parser.add_argument_group("for points and drawings, in units consistent with theirs")
    for name, text in _OPTIONS.items():
        drawn.add_argument(f"--{name}", type=float, help=text)
    drawn.add_argument("--closed", action="store_true", help="join the last point to the first")
    drawn.add_argument("--units", choices=("mm", "in"), help="of the file, whatever it declares")
    drawn.add_argument("--shape", type=int, metavar="N", help="which of a drawing's shapes")


def run(arguments: argparse.Namespace) -> int:
    data = read_file(arguments.file, MAX_MAT)
    for path in filter(None, (arguments.output, arguments.export)):
        check_output(path, arguments.file)
    if data.startswith(b"MATLAB") or arguments.file.suffix.lower() == ".mat":
        for name in (*_OPTIONS, "closed", "units", "shape"):
            if getattr(arguments, name) is not None and getattr(arguments, name) is not False:
                raise InputError(f"--{name}", "does not apply to a CUFSM model, which has its own")
        model = read_cufsm(data)
        print(f"Read {model.summary}.", file=sys.stderr)
    else:
        model = _drawn(data, arguments)
    for note in model.notes:
        print(note, file=sys.stderr)
    factors = model.factors(terminal_progress if sys.stderr.isatty() else None)
    curve = write_csv(curve_rows(model, factors), marked=False)
    if arguments.output:
        write_file(arguments.output, curve)
    else:
        print(*curve.decode().splitlines(), sep="\n")
    if arguments.export:
        write_file(arguments.export, write_cufsm(replace(model, saved=None)))
    return 0


def _drawn(data: bytes, arguments: argparse.Namespace) -> StripFile:
    t, origin, notes = arguments.t, "", []
    if is_dxf(data) or arguments.file.suffix.lower() == ".dxf":
        drawing = read_dxf(data)
        shape = drawing.chosen(arguments.shape)
        corners, closed, unit = shape.corners, shape.closed, arguments.units or drawing.unit
        origin, notes = f", from {shape.origin}", drawing.notes
        if t is None:
            t = shape.t
        elif shape.t and not shape.path.pieces[0].width and abs(t / shape.t - 1) > 1e-3:
            if abs(t / shape.t - 1) > 0.1:  # more than a coating or a tolerance explains
                raise InputError("--t", f"is {t:g}, but the steel is drawn {shape.t:g} thick")
            notes.append(f"The steel is drawn {shape.t:g} thick; --t was used.")
    else:
        text = decode(data, "a list of points")
        corners, closed = read_corners(text), False
        unit = arguments.units or unit_named(text)
    if len(corners) < 2:
        raise InputError("file", "is not a CUFSM model, a DXF drawing or a list of points")
    if t is None:
        raise InputError("--t", "give the thickness, in the units of the points")
    closed |= arguments.closed or (len(corners) > 3 and corners[0][:2] == corners[-1][:2])
    section = section_of(corners, t, closed, arguments.r or 0.0)
    E, modulus = _modulus(corners, t, unit, arguments)
    steel = Steel(1, E, Steel.nu if arguments.nu is None else arguments.nu)
    actions = {n: v for n in ("P", "Mx", "My") if (v := getattr(arguments, n)) is not None}
    load = Load(**actions) if actions else Load(P=section.properties.A)
    require_action(load)
    under = "the given load" if actions else "a uniform stress of 1"
    notes = [
        f"Read {described(corners, closed, t, unit)}{origin}.",
        *notes,
        f"Factors are on {under}, with E = {steel.E:g}{modulus}.",
    ]
    return replace(StripFile.of(section, steel.E, steel.nu, load), notes=tuple(notes))


def _modulus(
    corners: list[Corner], t: float, unit: str, arguments: argparse.Namespace
) -> tuple[float, str]:
    """E and its unit. It is all that ties the numbers to a system, so it must suit the sizes."""
    odd = unlikely(corners, t, unit or "mm")
    if arguments.E is not None:
        if unit == "in" and not odd and 0.8 < arguments.E / Steel.E < 1.2:
            raise InputError("--E", "looks to be in MPa, but the file is in inches: give it in ksi")
        return arguments.E, ""
    if odd and not arguments.units:
        why = "by its header is" if unit else "names no unit, and would be"
        cause = f"{why} {odd}: give --units mm or --units in, or --E for any other system"
        raise InputError("file", cause)
    return (
        (Steel.E / KSI, " ksi (forces in kip)") if unit == "in" else (Steel.E, " MPa (forces in N)")
    )
