"""A tensile coupon's curve, as a testing machine or a spreadsheet saves it."""

import csv
import re
from collections.abc import Sequence

import numpy as np

from cfslib.errors import InputError
from cfslib.files.numbers import decimal_mark, is_number, to_number
from cfslib.files.quantities import UNITS, unit_word
from cfslib.files.raw import decode
from cfslib.stress_strain import MAX_POINTS, coupon_modulus, plastic_part

_HEADER_WITHIN = 100  # lines
_NAMES = {"strain": r"strain|^eps|^ε", "stress": r"stress|^sigma|^σ"}
_STRAINS = dict.fromkeys(("", "mm/mm", "in/in", "m/m", "1", "strain"), 1.0)
_STRAINS |= dict.fromkeys(("%", "percent"), 0.01) | dict.fromkeys(
    ("με", "μm/m", "microstrain"), 1e-6
)
_SIZES = {"strain": _STRAINS, "stress": {word: size for word, (_, size) in UNITS["stress"].items()}}


def read_coupon(data: bytes) -> tuple[tuple[float, float], ...]:
    """The pairs of strain and stress (MPa) for `simulate`'s `coupon`, from the bytes of a CSV file.

    It needs a column headed "strain" (a fraction, unless it says %) and one headed "stress", with
    its unit: engineering values, as the test gives them. The curve is thinned to about 50 points.

    >>> text = b"strain (%),stress (MPa)\\n0,0\\n0.2,400\\n10,500"
    >>> [(round(strain, 3), round(stress)) for strain, stress in files.read_coupon(text)]
    [(0.002, 400), (0.1, 500)]
    """
    lines = decode(data, "a CSV table").splitlines()
    if len(lines) > 2 * MAX_POINTS:
        raise InputError("file", f"has too many rows: the limit is {MAX_POINTS:,}")
    start, delimiter = _header(lines)
    rows = [(n, _cells(line, delimiter)) for n, line in enumerate(lines[start:], start + 1)]
    (_, header), *rows = [
        (n, row) for n, row in rows if any(row) and not row[0].startswith(("#", "```"))
    ]
    if rows and not any(map(is_number, rows[0][1])):  # the units, in a row of their own
        header = [
            f"{h} {_bracketed(unit)}"
            for h, unit in zip(header, [*rows.pop(0)[1], *[""] * len(header)], strict=False)
        ]
    columns = [_column(header, name) for name in _NAMES]
    for number, row in rows:
        if any(row[len(header) :]) or len(row) <= max(index for index, _ in columns):
            raise InputError(f"row {number}", "does not have the header's columns")
    figures = (row[index] for _, row in rows[:2000] for index, _ in columns)
    mark = decimal_mark(figures, "." * (delimiter == ","))
    points = [
        [
            size * to_number(f'row {n}, column "{header[i]:.40}"', row[i], mark)
            for i, size in columns
        ]
        for n, row in rows
    ]
    if not points:
        raise InputError("file", "has a header, but no rows under it")
    plastic, stress = plastic_part(points)
    strain = plastic + stress / coupon_modulus(points)
    return tuple(zip(np.round(strain, 8).tolist(), np.round(stress, 3).tolist(), strict=True))


def _cells(line: str, delimiter: str) -> list[str]:
    if len(line) > 5000:
        raise InputError("file", "has a line of over 5,000 characters, so it is not a table")
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def _naming(cells: Sequence[str], name: str) -> list[int]:
    other = _NAMES["stress" if name == "strain" else "strain"]
    named = (
        re.search(_NAMES[name], c, re.I) and not re.search(f"{other}|rate", c, re.I) for c in cells
    )
    return [index for index, found in enumerate(named) if found]


def _header(lines: Sequence[str]) -> tuple[int, str]:
    """The last line above the numbers that names both columns, and its separator."""
    found = [
        (number, delimiter)
        for number, line in enumerate(lines[:_HEADER_WITHIN])
        for delimiter in ",;\t|"
        if not line.startswith("#") and all(_naming(_cells(line, delimiter), n) for n in _NAMES)
    ]
    if not found:
        raise InputError("file", 'needs two columns, headed as in "strain (%)" and "stress (MPa)"')
    if len({lines[number] for number, _ in found}) < len({number for number, _ in found}):
        raise InputError("file", "has its header twice: keep one coupon's curve")
    return found[-1]


def _bracketed(unit: str) -> str:
    return f"({unit.strip('()[]')})" if unit_word(unit) else ""


def _column(header: Sequence[str], name: str) -> tuple[int, float]:
    """Its index, and the size of its unit."""
    index, *others = _naming(header, name)
    heading = header[index]
    if others:
        raise InputError("file", f"has {len(others) + 1} columns of {name}: keep one")
    if re.search("true|plastic|log", heading, re.I):
        raise InputError(f"{heading:.40}", f"must be the engineering {name}, as the test gives it")
    bracketed = re.findall(r"[(\[]([^()\[\]]*)[)\]]", heading)
    last = re.split(r"[\s_,]+", heading.replace("%", " %"))[-1]
    unit = unit_word(bracketed[-1] if bracketed else last)
    if unit in _SIZES[name]:
        return index, _SIZES[name][unit]
    if name == "strain" and not bracketed:
        return index, 1.0  # If it is not, the curve's modulus will show it.
    example = "%" if name == "strain" else "MPa"
    raise InputError(f"{heading:.40}", f'this heading needs a unit, as in "{name} ({example})"')
