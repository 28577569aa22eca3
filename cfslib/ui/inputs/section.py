"""A section from a shape's dimensions, a stud's designator or pasted points."""

from collections.abc import Callable, Sequence

from cfslib.errors import InputError
from cfslib.files.dxf import MAX_DXF, read_dxf
from cfslib.files.points import read_corners, section_of, write_corners
from cfslib.sections.catalogue import stud, stud_designators
from cfslib.sections.section import Section
from cfslib.sections.shapes import SHAPES, Dimension
from cfslib.ui.frame.fields import Choice, Field, Group, Number, State, Text, Toggle, Upload
from cfslib.units import INCH

MAX_POINTS = 200  # past this, a page no longer keeps up with its sliders
_SOURCES = {"shape": "Dimensions", "stud": "Stud", "points": "Points"}
_EXAMPLE_POINTS = "45, 15\n60, 15\n60, 0\n0, 0\n0, 150\n60, 150\n60, 135\n45, 135"

_Span = tuple[float, float]
_SIZE: _Span = (0.1, 5000)
_LIMITS: dict[str, _Span] = {"t": (0.1, 30), "r": (0, 500), "lip_angle": (1, 170)}
_SLIDERS: dict[str, _Span] = {
    "depth": (40, 400),
    "width": (20, 150),
    "lip": (5, 50),
    "lip_angle": (20, 135),
    "t": (0.5, 5),
    "r": (0, 10),
}


class SectionInput(Group):
    """`shapes` limits the menu to those names of `SHAPES`; the first is the one shown at the start.

    Each shape keeps its own dimensions, under keys such as `lipped_channel.depth`.
    """

    def __init__(
        self, shapes: Sequence[str] = tuple(SHAPES), *, studs: bool = True, points: bool = True
    ) -> None:
        offered = {"shape": True, "stud": studs, "points": points}
        sources = {key: label for key, label in _SOURCES.items() if offered[key]}
        titles = {name: SHAPES[name].title for name in shapes}
        fields: list[Field] = [
            Choice(
                "section.source",
                "Defined by",
                "shape",
                sources,
                buttons=True,
                when=lambda _: studs or points,
            ),
            Choice("section.shape", "Shape", shapes[0], titles, when=_source_is("shape")),
            *(_dimension(name, d) for name in shapes for d in SHAPES[name].dimensions),
            Toggle(
                "section.centreline",
                "Dimensions are to the centreline, not out-to-out",
                False,
                when=_source_is("shape"),
                advanced=True,
            ),
        ]
        if studs:
            fields.append(_stud_field())
        if points:
            fields += _point_fields()
        super().__init__("Section", fields)

    def read(self, state: State) -> Section:
        if state["section.source"] == "stud":
            return stud(state["stud.designator"])
        if state["section.source"] == "points":
            return _polyline(state)
        name = state["section.shape"]
        sizes = {d.name: state[f"{name}.{d.name}"] for d in SHAPES[name].dimensions}
        return SHAPES[name].build(**sizes, centreline=state["section.centreline"])


def _polyline(state: State) -> Section:
    corners, closed = read_corners(state["polyline.points"], MAX_POINTS), state["polyline.closed"]
    if len(corners) > 3 and corners[0][:2] == corners[-1][:2] and not closed:
        raise InputError("points", 'the last point repeats the first: remove it, or tick "Closed"')
    t, r = state["polyline.t"], state["polyline.r"]
    if state["polyline.unit"] == "mm":
        return section_of(corners, t, closed, r)
    # Checked as typed first, so that an error quotes coordinates that the user knows.
    section_of(corners, t / INCH, closed, r / INCH)
    return section_of(corners, t, closed, r, INCH)


def _drawn(name: str, data: bytes) -> tuple[State, str]:
    corners, closed, unit = read_dxf(data)
    if len(corners) > MAX_POINTS:
        raise InputError("file", f"has {len(corners)} corners, and a page takes {MAX_POINTS}")
    state = {"polyline.points": write_corners(corners), "polyline.closed": closed}
    units = (
        f"in {unit}" if unit else 'in neither mm nor inches by its header: check "Points are in"'
    )
    notice = f"Read {len(corners)} corners from {name}, {units}. Now set the thickness."
    return state | ({"polyline.unit": unit} if unit else {}), notice


def _source_is(source: str) -> Callable[[State], bool]:
    return lambda state: state["section.source"] == source


def _dimension(shape: str, dimension: Dimension) -> Number:
    name, optional = dimension.name, dimension.same_as is not None
    slider = _SLIDERS.get(name, (dimension.default / 4, dimension.default * 2))
    return Number(
        f"{shape}.{name}",
        dimension.label,
        None if optional else dimension.default,
        dimension.quantity,
        limits=_LIMITS.get(name, _SIZE),
        slider=None if optional else slider,
        blank="as top" if optional else "",
        advanced=optional or (name == "lip_angle" and dimension.default == 90),
        when=lambda state: (state["section.source"], state["section.shape"]) == ("shape", shape),
    )


def _stud_field() -> Text:
    return Text(
        "stud.designator",
        "SFIA or SSMA designator",
        "600S162-54",
        suggestions=stud_designators(),
        hint="Taken as unpunched. The name does not fix the grade, so set the yield stress below: "
        "33 ksi is 228 MPa, and 50 ksi is 345 MPa.",
        when=_source_is("stud"),
    )


def _point_fields() -> list[Field]:
    when = _source_is("points")
    return [
        Text(
            "polyline.points",
            "Corners of the centreline",
            _EXAMPLE_POINTS,
            lines=8,
            max_length=60 * MAX_POINTS,
            hint="One x, y pair a line. Two columns paste from a spreadsheet. Add R3 after a "
            "pair to bend the centreline there to a radius of 3.",
            when=when,
        ),
        Upload(
            "polyline.dxf", "Or a DXF polyline", "", _drawn, accept=".dxf", limit=MAX_DXF, when=when
        ),
        Choice("polyline.unit", "Points are in", "mm", {"mm": "mm", "in": "inches"}, when=when),
        Toggle("polyline.closed", "Closed: the last point joins the first", False, when=when),
        *(
            Number(
                f"polyline.{name}",
                label,
                default,
                "length",
                limits=_LIMITS[name],
                slider=_SLIDERS[name],
                when=when,
            )
            for name, label, default in (("t", "Thickness", 1.5), ("r", "Inner bend radius", 0.0))
        ),
    ]
