"""Tables of section properties and of critical loads."""

from collections.abc import Sequence

from cfslib.buckling.critical import Critical
from cfslib.display.actions import measure
from cfslib.display.markup import Html, join, symbol, table, tag
from cfslib.display.theme import MODE_COLOURS, mode_label
from cfslib.loads import Load
from cfslib.sections.properties import Properties
from cfslib.sections.section import Section
from cfslib.units import UNITS, Quantity, System, number, show


def properties_table(section: Section | Properties, units: System = "chosen") -> Html:
    """A `section`'s properties. `units` is "SI" or "US"; by default, what `cfs.set_units` chose.

    >>> "Warping constant" in display.properties_table(cfs.stud("600S162-54"))
    True
    """
    p = section.properties if isinstance(section, Section) else section
    rows: list[tuple[str, Quantity, dict[str, float]]] = [
        ("Area", "area", {"A": p.A}),
        ("Centroid", "length", {"x_c": p.centroid[0], "y_c": p.centroid[1]}),
        ("Second moments", "inertia", {"I_xx": p.Ixx, "I_yy": p.Iyy}),
        ("Elastic moduli", "modulus", {"S_x": p.Sx, "S_y": p.Sy}),
        ("Plastic moduli", "modulus", {"Z_x": p.Zx, "Z_y": p.Zy}),
        ("Radii of gyration", "length", {"r_x": p.rx, "r_y": p.ry}),
        ("Torsion constant", "inertia", {"J": p.J}),
        ("Warping constant", "warping", {"C_w": p.Cw}),
        ("Shear centre, from the centroid", "length", {"x_0": p.x0, "y_0": p.y0}),
        ("Monosymmetry", "length", {"β_x": p.beta_x, "β_y": p.beta_y}),
    ]
    if p.Ixy:
        rows[3:3] = [
            ("Product moment", "inertia", {"I_xy": p.Ixy}),
            ("Principal moments", "inertia", {"I_1": p.I1, "I_2": p.I2}),
            ("Angle from x to axis 1", "angle", {"θ": p.theta}),
        ]

    def written(values: dict[str, float], quantity: Quantity) -> Html:
        size = UNITS[units][quantity].size
        # Rounding error in a coordinate that is truly zero would otherwise show as 1e-15.
        cells = (
            tag("span", symbol(name), " = ", number(round(value, 9) / size), class_="cfs-pair")
            for name, value in values.items()
        )
        return join(*cells)

    body = [(name, written(values, kind), UNITS[units][kind].label) for name, kind, values in rows]
    return table(["Property", "Value", "Unit"], body)


def critical_table(critical: Critical, load: Load, units: System = "chosen") -> Html:
    """Each of the `critical` modes under `load`, and how it was identified. `units` is "SI" or
    "US"; by default, what `cfs.set_units` chose.

    >>> stud = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=2400)
    >>> modes = cfs.critical(stud, cfs.Load(P=1000))
    >>> "Half-wave" in display.critical_table(modes, cfs.Load(P=1000))
    True
    """
    rows = []
    for name in MODE_COLOURS:
        value, how = "none", "No such mode under this load."
        if mode := getattr(critical, name):
            value = measure(load).show(mode.factor, units)
            length = show(mode.half_wavelength, "length", units, 3)
            how = f"Half-wave {length}. {mode.how[:1].upper()}{mode.how[1:]}."
        title = tag("dt", mode_label(name.capitalize()))
        rows.append(tag("div", title, tag("dd", value), tag("dd", how, class_="cfs-note")))
    return tag("dl", *rows, class_="cfs-modes")


def warning_flag(warnings: Sequence[str]) -> Html | str:
    """For a table's cell: how many warnings there are, and their text under the pointer."""
    return tag("span", f"⚠ {len(warnings)}", title=" ".join(warnings)) if warnings else ""
