"""Pasted points and DXF drawings, against the geometry of lines and arcs."""

import cmath
import math

import ezdxf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cfslib.errors import InputError
from cfslib.files.dxf import read_dxf
from cfslib.files.points import read_corners, section_of, unit_named, write_corners
from tests.drawings import CHANNEL, CHANNEL_LENGTH, dxf, face, outline, written

LIPPED = [(50 + 15j, 0), (50, 3), (0, 3), (150j, 3), (50 + 150j, 3), (50 + 135j, 0)]
FRAME = [(-900, -900, 0), (900, -900, 0), (900, 900, 0), (-900, 900, 0)]


def properties(data, t=1.0):
    """By way of text, as on a page."""
    shape = read_dxf(data).chosen()
    return section_of(read_corners(write_corners(shape.corners)), t, shape.closed).properties


@pytest.mark.parametrize("binary", [False, True])
def test_arcs_become_bends_of_their_own_radii(binary):
    data = dxf(CHANNEL, binary=binary, units=1)
    corners = [(70, 0, None), (0, 0, 5), (0, 200, 10), (70, 200, None)]
    drawing = read_dxf(data)
    assert (drawing.chosen().corners, drawing.chosen().closed, drawing.unit) == (
        corners,
        False,
        "in",
    )
    assert approx(CHANNEL_LENGTH, rel=1e-4) == properties(data).A


def test_a_mirrored_polyline_is_read_as_it_is_seen():
    corners = read_dxf(dxf(CHANNEL, extrusion=(0, 0, -1))).chosen().corners
    assert corners == [(-70, 0, None), (0, 0, 5), (0, 200, 10), (-70, 200, None)]


def test_two_half_circles_make_a_tube():
    found = properties(dxf([(50, 0, 1), (-50, 0, 1)], closed=True))
    assert approx((2 * math.pi * 50, 2 * math.pi * 50**3), rel=1e-3) == (found.A, found.J)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.floats(0.05, 0.9), st.sampled_from([-1, 1]))
def test_an_arc_that_is_not_tangent_keeps_its_length(bulge, side):
    sweep = 4 * math.atan(bulge)
    data = dxf([(-40, 0, 0), (0, 0, side * bulge), (100, 0, 0), (140, 0, 0)])
    assert approx(80 + sweep * 50 / math.sin(sweep / 2), rel=2e-4) == properties(data).A


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: dxf(), "has no section"),
        (lambda: dxf(CHANNEL, face(LIPPED, 9)), "holds 2 shapes"),
        (lambda: dxf(CHANNEL, loose=True), "a loose line ends at .70, 0.5."),
        (lambda: dxf(CHANNEL, [(0, 5, 0), (-40, 5, 0)]), "they branch at .0, 5."),
        (lambda: dxf(CHANNEL, [(0, 99, 0), (-40, 99, 0)]), "a loose line"),
        (lambda: dxf(face(LIPPED, 1) + face(LIPPED[::-1], 1)[1:], closed=True), "not evenly apart"),
        (lambda: dxf(FRAME, closed=True, layer="BORDER"), "may be a frame"),
        (lambda: dxf(CHANNEL, extrusion=(0, 1, 0)), "x-y plane"),
        (lambda: dxf([(1, 1, 0), (1, 1, 0)]), "no section"),
        (lambda: dxf(CHANNEL)[:9000], "cut short"),
        (lambda: b"AC1032\0\0", "a DWG drawing"),
        (lambda: b"1, 2", "not a DXF"),
        (lambda: b"0" * 2_000_001, "too large"),
    ],
)
def test_an_unusable_drawing_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        read_dxf(make()).chosen()


@st.composite
def sheets(draw):
    """A thickness, whether it is a tube, and the corners of a wall that never crosses itself."""
    t, closed = draw(st.floats(0.6, 3)), draw(st.booleans())
    count = draw(st.integers(4, 7))
    step, spin = (2 * math.pi if closed else 4.5) / count, draw(st.floats(0, 6))
    points = [cmath.rect(draw(st.floats(95, 110)), spin + k * step) for k in range(count)]
    if not closed and draw(st.booleans()):
        points = [cmath.rect(1, spin) * complex(40 * k, 50 * (k % 2)) for k in range(count)]
    radii = [draw(st.sampled_from([0, 0.5, 2, 3.5])) * t for _ in points]
    radii[0], radii[-1] = radii[0] * closed, radii[-1] * closed
    return t, closed, list(zip(points, radii, strict=True))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(sheets(), st.booleans(), st.sampled_from(["polyline", "loose", "block"]), st.randoms())
def test_a_section_reads_back_however_it_is_drawn(sheet, outlined, form, random):
    t, closed, corners = sheet
    lines = [face(corners, 0, closed)]
    if outlined:
        faces = [face(corners, side * t / 2, True) for side in (1, -1)]
        lines = faces if closed else [outline(corners, t)]
    document = ezdxf.new(units=4)
    space = document.modelspace()
    place, mirror = space, 1
    if form == "block":
        place, mirror = document.blocks.new("S"), random.choice([1, -1])
        space.add_blockref("S", (0, 0), {"xscale": mirror})
    drawn = [place.add_lwpolyline(line, "xyb", close=closed or outlined) for line in lines]
    if form != "polyline":
        parts = [part for line in drawn for part in line.virtual_entities()]
        for line in drawn:
            place.delete_entity(line)
        for part in random.sample(parts, len(parts)):
            if part.dxftype() == "LINE" and random.random() < 0.5:
                part.dxf.start, part.dxf.end = part.dxf.end, part.dxf.start
            place.add_entity(part)
    if random.random() < 0.5:
        space.add_lwpolyline(FRAME, "xyb", close=True)
        space.add_lwpolyline([(600, -900), (600, -800), (900, -800)])
        space.add_text("C150").set_placement((700, -850))
        space.add_linear_dim((0, -200), (0, 0), (50, 0)).render()
    shape = read_dxf(written(document)).chosen()
    assert (shape.closed, shape.t) == (closed, approx(t, rel=1e-4) if outlined else None)
    assert len(shape.corners) == len(corners)
    for point, radius in corners:
        found = min(shape.corners, key=lambda c: abs(complex(mirror * c.x, c.y) - point))
        assert (mirror * found.x, found.y) == approx((point.real, point.imag), abs=1e-5)
        assert (found.radius or 0) == approx(radius, rel=1e-4)
    assert section_of(shape.corners, shape.t or t, closed).properties.A > 0


def test_two_circles_are_a_tube_and_a_centreline_between_two_faces_is_no_rival():
    document = ezdxf.new()
    for radius in (50, 48, 46):
        document.modelspace().add_circle((7, 7), radius)
    shape = read_dxf(written(document)).chosen()
    area = section_of(shape.corners, shape.t, shape.closed).properties.A
    assert area == approx(math.pi * (50**2 - 46**2), rel=1e-3)


def test_an_outline_with_rounded_edges_or_with_none_is_still_an_outline():
    one, other = face(LIPPED, 0.75), face(LIPPED[::-1], 0.75)
    rounded = [*one[:-1], (*one[-1][:2], -1), *other[:-1], (*other[-1][:2], -1)]
    for data in (dxf(rounded, closed=True), dxf(one, other), dxf(one + other)):
        shape = read_dxf(data).chosen()
        assert (shape.t, shape.closed, len(shape.corners)) == (1.5, False, 6)


def test_a_lip_on_another_layer_is_not_dropped_unasked():
    document = ezdxf.new()
    document.modelspace().add_lwpolyline(CHANNEL, "xyb")
    document.modelspace().add_line((70, 0), (70, 20), {"layer": "LIPS"})
    drawing = read_dxf(written(document))
    assert drawing.doubt and sorted(len(shape.corners) for shape in drawing.shapes) == [4, 5]


def test_blocks_that_multiply_without_bound_are_refused():
    document = ezdxf.new()
    document.blocks.new("A").add_blockref("A", (1, 1))
    document.modelspace().add_blockref("A", (0, 0))
    with pytest.raises(InputError, match="nested"):
        read_dxf(written(document))


@pytest.mark.parametrize(
    ("header", "unit"),
    [("x_mm,y_mm", "mm"), ("x,y\nin,in", "in"), ("# units: inches", "in")],
)
def test_the_unit_of_points_is_read_from_their_header(header, unit):
    text = f"{header}\n0,0\n1,2\n"
    assert (unit_named(text), len(read_corners(text))) == (unit, 2)


@pytest.mark.parametrize(
    "text",
    [
        "-1,5\t0\n10\t5,5",
        "Stud 12\nnode,y (mm),x (mm)\n1,0,-1.5\n2,5.5,10\n",
        "(1.5),0\n10,5.5  # the lip",
        "[-1.5, 0],\n[10, 5.5]",
    ],
)
def test_points_paste_as_spreadsheets_write_them(text):
    assert read_corners(text) == [(-1.5, 0, None), (10, 5.5, None)]


@pytest.mark.parametrize("first", ["n/a,18", "#DIV/0!,18", "about 70,18", ",18"])
@pytest.mark.parametrize("header", ["", "x,y\n"])
def test_a_bad_first_point_is_not_taken_for_a_title(header, first):
    with pytest.raises(InputError, match="must hold two numbers"):
        read_corners(f"{header}{first}\n70,0\n0,0")
