"""A centreline as text: x and y on each line, and after them "R3" for a bend of that radius."""

import io
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile, islice
from typing import NamedTuple

import numpy as np

from cfslib.errors import InputError, not_negative
from cfslib.files.numbers import decimal_mark, is_number, to_number
from cfslib.sections.checks import check_geometry
from cfslib.sections.section import MAX_NODES, Section

_TITLES = 20  # lines that may stand above the points
_WIDE = str.maketrans({"（": " (", "）": ")"})
_WORD = "(mm|cm|m|ft|in|inch|inches|millimet[re]{2}s)"
_UNIT = re.compile(
    rf"[(\[]{_WORD}\.?[)\]]|\b[xy][ _/]{_WORD}\b|\bunits?\W{{1,3}}(?:in )?{_WORD}\b"
    rf"|\bin (inches|mm)\b|^\W*(mm|in)\W+(?:mm|in)\W*$"
)
_LIKELY = {"mm": ((15, 5000), (0.25, 50)), "in": ((0.5, 60), (0.005, 0.7))}  # size, thickness


class Corner(NamedTuple):
    """`radius` is that of the centreline; None leaves it to the section's inner radius."""

    x: float
    y: float
    radius: float | None = None


def read_corners(text: str, limit: int = MAX_NODES) -> list[Corner]:
    """A header may name the columns x and y among others; whatever lies above it is a title."""
    numbered = enumerate(io.StringIO(text, newline=None), start=1)
    filled = ((n, cells) for n, line in numbered if (cells := _cells(line)))
    lines = list(islice(filled, limit + _TITLES + 1))
    if len(lines) > limit + _TITLES or len(lines := _under_header(lines)) > limit:
        raise InputError("points", f"there may be at most {limit} points")
    mark = decimal_mark((cell.lstrip("Rr") for _, cells in lines for cell in cells), ".")
    corners: list[Corner] = []
    for number, cells in lines:
        bend = cells.pop()[1:] if len(cells) == 3 and cells[2][:1] in ("R", "r") else None
        if len(cells) != 2 or not all(map(is_number, [*cells, "0" if bend is None else bend])):
            cause = f"line {number} must hold two numbers, x and y, and perhaps a bend such as R3"
            raise InputError("points", cause)
        x, y = (to_number("points", cell, mark) for cell in cells)
        radius = None if bend is None else to_number("points", bend, mark)
        if corners and corners[-1][:2] == (x, y):  # as where two lists were pasted end to end
            before = corners.pop().radius
            if None not in (before, radius) and before != radius:
                raise InputError("points", f"line {number} gives the point above it another bend")
            radius = before if radius is None else radius
        corners.append(Corner(x, y, radius))
    return corners


def unit_named(text: str) -> str:
    """The unit, "mm" or "in", that the lines above the points name; or "" if they name none."""
    found = set()
    for line in islice(io.StringIO(text, newline=None), _TITLES):
        for match in _UNIT.finditer(line[:500].translate(_WIDE).lower()):
            word = next(filter(None, match.groups()))
            found.add("in" if word.startswith("in") else "mm" if word.startswith("mill") else word)
    if len(found) > 1 or found - {"mm", "in"}:
        cause = f"they are headed {' and '.join(sorted(found))}: give them all in mm, or in inches"
        raise InputError("points", cause)
    return found.pop() if found else ""


def extent(corners: Sequence[Corner]) -> tuple[float, float]:
    """Depth and width."""
    x, y, _ = zip(*corners, strict=True)
    return max(y) - min(y), max(x) - min(x)


def unlikely(corners: Sequence[Corner], t: float | None, unit: str) -> str:
    """What the section would be in `unit`, if no cold-formed one is: mm and inches get mixed."""
    depth, width = extent(corners)
    size, (small, large), (thin, thick) = max(depth, width), *_LIKELY[unit]
    name = "inches" if unit == "in" else "mm"
    if not small <= size <= large:
        return f"{size:.4g} {name} {'deep' if depth >= width else 'wide'}"
    return f"{t:.4g} {name} thick" if t and not thin <= t <= thick else ""


def described(corners: Sequence[Corner], closed: bool, t: float | None, unit: str) -> str:
    depth, width = extent(corners)
    radii = sorted(corner.radius for corner in corners if corner.radius)
    bends = " to ".join(dict.fromkeys(f"{r:.4g}" for r in radii[:1] + radii[-1:]))
    unit = f" {unit}" if unit else ""
    parts = [
        f"{'a closed' if closed else 'an open'} section of {len(corners)} corners",
        f"{depth:.4g}{unit} deep and {width:.4g}{unit} wide on its centreline",
        t and f"{t:.4g}{unit} thick",
        bends and f"bent to a radius of {bends}",
    ]
    return ", ".join(part for part in parts if part)


def _under_header(lines: list[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    """Each line's x, y and bend. A line with a digit in it is never taken for a title by guess."""
    for at, (_, cells) in enumerate(lines[:_TITLES]):
        names = [re.split(r"[\W_]", c.lower())[0] for c in cells if not c.startswith(("(", "["))]
        if not {"x", "y"} <= set(names):
            continue
        if {"z", "t", "thickness", "r", "radius"} & set(names):
            raise InputError("points", "the only columns read are x and y: write a bend as R3")
        chosen = []
        for number, row in lines[at + 1 :]:
            bend = [row.pop()] if re.fullmatch(r"[Rr][\d.,]+", row[-1]) else []
            fits = len(row) == len(names) or (
                len(names) > len(row) >= 2 and {*names[:2]} == {*"xy"}
            )
            pair = [row[names.index(axis)] for axis in "xy"] if fits else []
            if row != cells and not re.fullmatch(rf"(\W*{_WORD})+\W*", " ".join(row)):
                chosen.append((number, pair + bend))
        return chosen
    return list(dropwhile(lambda line: not re.search(r"\d", "".join(line[1])), lines))


def _cells(line: str) -> list[str]:
    """A comma parts cells only where nothing else does, for it may be a decimal mark."""
    line = line[:500].translate(_WIDE)
    line = re.split(r"#(?![A-Z/0]+[!?A])", line)[0]  # A remark, but not #N/A or #DIV/0!
    line = line.strip().rstrip(",").strip("`")
    if pair := re.fullmatch(r"[(\[]([^()\[\]]*)[)\]]", line):
        line = pair[1]
    if '"' in line:
        return [a.strip() or b for a, b in re.findall(r'"([^"]*)"|([^\s,;|"]+)', line) if a or b]
    parts = re.split(r"[;\t|]" if re.search(r"[;\t|]", line) else r"[\s,]+", line)
    return [part.strip() for part in parts if part.strip()]


def write_corners(corners: Sequence[Corner]) -> str:
    return "\n".join(
        f"{x:.10g}, {y:.10g}" + ("" if radius is None else f", R{radius:.10g}")
        for x, y, radius in corners
    )


def section_of(
    corners: Sequence[Corner], t: float, closed: bool = False, r: float = 0.0, scale: float = 1.0
) -> Section:
    """`scale` multiplies the corners; `r` is the inner radius of those that name none."""
    points = [(corner.x * scale, corner.y * scale) for corner in corners]
    if all(corner.radius is None for corner in corners):
        return Section.from_centreline(points, t, closed, r)
    section = Section.from_centreline(points, t, closed)
    radii = tuple(
        (r and r + t / 2) if c.radius is None else not_negative("points", c.radius) * scale
        for c in corners[: len(section.nodes)]
    )
    if any(0 < radius < 0.499 * t for radius in radii):
        raise InputError("t", "is over twice the radius of a bend in the centreline")
    try:
        check_geometry(section.sharp, np.array(radii), "points")
    except InputError as error:
        raise InputError("points", error.cause) from None
    return replace(section, radii=radii)
