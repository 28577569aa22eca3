import pytest
from pytest import approx

import cfslib as cfs
from cfslib import ui
from cfslib.errors import InputError
from cfslib.files.points import read_corners
from cfslib.sections.shapes import SHAPES
from cfslib.ui.frame.form import Form
from cfslib.ui.inputs.section import MAX_POINTS

SECTION, STEEL, MEMBER, LOAD = ui.SectionInput(), ui.SteelInput(), ui.MemberInput(), ui.LoadInput()
FORM = Form(field for group in (SECTION, STEEL, MEMBER, LOAD) for field in group.fields)


def state(changes):
    return FORM.defaults() | FORM.checked(changes)


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_opens_on_its_example(shape):
    chosen = state({"section.shape": shape})
    assert FORM.problems(chosen) == {}
    assert SECTION.read(chosen) == SHAPES[shape].example()


def test_a_geometry_error_finds_the_field_of_the_shape_in_view():
    chosen = state({"section.shape": "sigma", "sigma.r": 40})
    with pytest.raises(InputError) as refusal:
        SECTION.read(chosen)
    assert FORM.blame(refusal.value, chosen) == "sigma.r"


@pytest.mark.parametrize(
    "text",
    ["0,0\n10,0\n10,5.5", "X\tY\r\n0\t0\r\n\r\n10\t0\r\n10\t5.5\r\n", "(0; 0)\n10 0\n10 5.5"],
)
def test_points_paste_in_any_usual_layout(text):
    assert [corner[:2] for corner in read_corners(text)] == [(0, 0), (10, 0), (10, 5.5)]


@pytest.mark.parametrize("line", ["1,5 2,5", "1", "a, b", "1, nan", "1, 2, 3"])
def test_a_bad_point_is_refused_by_its_line(line):
    with pytest.raises(InputError, match="line 2 must hold two numbers"):
        read_corners(f"0, 0\n{line}")


def test_too_many_points_are_refused():
    with pytest.raises(InputError, match=f"at most {MAX_POINTS}"):
        read_corners("1, 1\n" * (MAX_POINTS + 1), MAX_POINTS)


def test_points_have_their_own_unit_whatever_is_on_display():
    points = {"section.source": "points", "polyline.points": "2,0\n0,0\n0,2", "polyline.t": 1}
    for units in ("SI", "US"):
        section = SECTION.read(state(points | {"polyline.unit": "in", "units": units}))
        assert approx(4 * 25.4) == section.properties.A


def test_only_the_actions_of_the_chosen_case_act():
    section = SHAPES["lipped_z"].example()
    actions = {"load.P": 1.0, "load.Mx": 2.0, "load.My": 3.0}
    cases = {"P": cfs.Load(P=1), "My": cfs.Load(My=3), "combined": cfs.Load(1, 2, 3)}
    for case, load in cases.items():
        assert LOAD.read(state(actions | {"load.case": case}), section) == load


def test_bending_may_be_restrained_or_about_principal_axes():
    section = SHAPES["lipped_z"].example()
    loads = {
        "restrained": cfs.Load(Mx=2, restrained=True),
        "principal": cfs.Load.principal(section, M1=2),
    }
    for bending, load in loads.items():
        chosen = state({"load.case": "Mx", "load.Mx": 2, "load.bending": bending})
        assert LOAD.read(chosen, section) == load


def test_member_and_steel_take_every_field():
    changes = {"steel.fy": 450, "steel.nu": 0.25, "member.ends": "fixed", "member.Ky": 0.4}
    chosen, section = state(changes | {"member.Cb": 1.3}), SHAPES["hat"].example()
    expected = cfs.Member(section, cfs.Steel(450, nu=0.25), 3000, "fixed", Ky=0.4, Cb=1.3)
    assert MEMBER.read(chosen, section, STEEL.read(chosen)) == expected
