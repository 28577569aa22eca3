from dataclasses import replace

import pytest
from pytest import approx

import cfslib as cfs
from cfslib.cli import main
from cfslib.files.designs import write_design
from cfslib.ui.pages import dashboard_of
from cfslib.ui.pages.studs_joists_purlins import page
from cfslib.ui.pages.studs_joists_purlins.inputs import PRESETS
from tests.pages import drawn


@pytest.fixture
def board():
    return dashboard_of("studs-joists-purlins")


@pytest.mark.parametrize("name", PRESETS)
def test_each_example_passes_and_draws(board, name):
    board.state = PRESETS[name]
    drawn(board)
    assert 0.5 < board.result.check.utilisation < 1


def test_a_sheathed_cantilever_with_a_point_load_in_tension(board):
    point = {"point.P": 500.0, "point.z": 3000.0, "axial.dead": -9e3, "axial.flange": "top"}
    board.state = point | {"span.cantilever": True, "sheathing.side": "both", "units": "US"}
    assert "0.112 kip" in drawn(board)["The member"]
    assert board.result.span.braces == (3000,)


def test_a_brace_left_past_the_end_is_blamed_and_a_new_count_spaces_them_again(board):
    board.state = {"brace.1": 2900.0, "span.1": 2000.0}
    assert "Brace 1" in board.view([])["answer"]
    board.state = board.state | board.form.parsed({"span.braces": "3"}, "SI")
    assert board.result.span.braces == (500, 1000, 1500)


def test_the_load_span_table_never_rounds_up(board, monkeypatch):
    monkeypatch.setattr(page, "_MOST_SECTIONS", 1)
    board.state = PRESETS["Floor joist"] | {"table.catalogue": "sfia-studs"}
    table = drawn(board)["Load-span table"]
    span = replace(board.result.span, lengths=[6000], loads=[cfs.LineLoad(1, "top")])
    load = 1 / cfs.check_span(span).utilisation
    assert "800S162-54" in table and f">{int(load * 100) / 100:g}<" in table


def test_the_command_line_fails_an_overloaded_span(board, tmp_path):
    for wind, status in ((0.6, 0), (6.0, 1)):
        board.state = {"load.wind": wind}
        (tmp_path / "a.cfs.json").write_bytes(write_design(board.design))
        assert main(["check", str(tmp_path / "a.cfs.json")]) == status


def test_the_page_on_sections_takes_holes():
    board = dashboard_of("sections-and-buckling")
    solid = board.strength.factor
    board.state = {"holes.kind": "own", "holes.depth": 120.0}
    assert "Punched" in drawn(board)["What the holes cost"]
    assert board.strength.member.holes.depth == 120 and board.strength.factor < solid


def test_the_page_on_tubes_takes_a_catalogue_and_searches_it():
    board = dashboard_of("chs-beam-columns")
    chosen = board.form.parsed({"catalogue.astm-hss": "HSS6.000X0.500"}, "SI")
    board.state = chosen | {"lightest.among": "as1163"}
    assert board.strength.member.section == cfs.catalogued("HSS6.000X0.500")
    best = board.search.run().best
    assert best.result.member.steel.fy == approx(cfs.usual_steel(best.name).fy)


def test_new_results_show_themselves():
    member = cfs.Member(cfs.catalogued("Z20015"), cfs.Steel(450), 3000)
    span = cfs.Span(member.section, member.steel, [3000], [cfs.LineLoad(1), cfs.EndMoments(1e5, 0)])
    mode, check = cfs.span_buckling(span), cfs.check_span(span)
    shown = {
        "End moments": span,
        "Lateral-torsional": mode,
        "Limit state": check,
        "Shear buckling": cfs.shear_strength(member),
        "36 tests": cfs.crippling_strength(member, 89, "end two-flange"),
    }
    for words, thing in shown.items():
        assert words in thing.__html__()
    assert mode.plot().data[0].type == "surface" and check.plot().data[1].name == "Bending"
