import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib import ui
from cfslib.sections.shapes import SHAPES
from cfslib.sections.sheet import strip_width
from cfslib.ui.frame.form import Form
from cfslib.ui.pages import dashboard_of

SECTION = ui.SectionInput()
FORM = Form(SECTION.fields)


def after(*entries, state=None, form=FORM):
    state = state or form.defaults()
    for entry in entries:
        state = state | form.parsed(entry, "SI", state)
    return state


def drawing(points, r=0):
    return after({"section.source": "drawn", "drawing.points": points, "drawing.r": str(r)})


def test_a_channels_strip_is_its_flats_and_four_quarter_circles():
    flats = (200 - 10) + 2 * (75 - 10) + 2 * (20 - 5)
    assert strip_width(cfs.lipped_channel(200, 75, 20, t=2, r=3)) == approx(flats + 2 * np.pi * 4)


@pytest.mark.parametrize("name", SHAPES)
def test_a_drawing_starts_as_the_shape_in_view(name):
    drawn = SECTION.read(after({"section.shape": name}, {"section.source": "drawn"})).properties
    named = SHAPES[name].example().properties
    assert approx((named.A, named.I1, named.I2), rel=1e-5) == (drawn.A, drawn.I1, drawn.I2)


@pytest.mark.parametrize("name", SHAPES)
def test_another_shape_is_folded_from_the_strip_that_is_held(name):
    held = after({"section.source": "drawn"}, {"drawing.hold": True})
    before, other = SECTION.read(held), SECTION.read(after({"drawing.start": name}, state=held))
    assert len(other.nodes) == len(SHAPES[name].example().nodes)
    assert (other.t, other.properties.A) == approx((before.t, before.properties.A), rel=1e-4)


def test_a_drawing_outlasts_a_visit_to_another_source():
    mine = drawing("50, 0\n0, 0\n0, 90")
    back = after({"section.source": "stud"}, {"section.source": "drawn"}, state=mine)
    assert SECTION.read(back) == SECTION.read(mine)


@pytest.mark.parametrize(
    ("points", "r", "cause"),
    [
        ("0, 0\n50, 0\n50, 50\n20, -20", 0, "wall 1 .* wall 3"),
        ("0, 0\n50, 0\n50, 4\n90, 4", 3, "does not fit wall 2"),
        ("0, 0\n50, 0\n50, 50\n20, 1", 0, "wall 3 and wall 1 are closer than the sheet is thick"),
        ("0, 0", 0, "at least 2"),
    ],
)
def test_an_impossible_drawing_is_refused_beside_the_editor(points, r, cause):
    state = drawing(points, r)
    with pytest.raises(cfs.InputError, match=cause) as refusal:
        SECTION.read(state)
    assert FORM.blame(refusal.value, state) == "drawing.points"


def test_a_span_of_a_drawn_section_has_the_named_shapes_utilisation():
    board = dashboard_of("studs-joists-purlins")
    named = board.result.check.utilisation
    board.state = after({"section.source": "drawn"}, state=board.state, form=board.form)
    assert board.result.span.section.shape == "polyline"
    assert board.result.check.utilisation == approx(named, rel=1e-3)
