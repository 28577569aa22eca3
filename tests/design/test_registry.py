"""A researcher's own method, written with public names, as in a notebook's cell."""

from dataclasses import replace

import pytest
from pytest import approx

import cfslib as cfs
from cfslib.design import registry
from cfslib.equations import named
from cfslib.evidence import against, record
from cfslib.files import check_schedule, read_table
from cfslib.ui.pages import dashboard_of
from tests.pages import drawn

STUD = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(345), 2400)


@pytest.fixture(autouse=True)
def _forget():
    yield
    registry.METHODS.pop("mine", None)


def share_of_yield(share, takes=lambda load: True):
    def function(member, load):
        if not takes(load):
            raise cfs.InputError("load", "is not for this method")
        p, w = member.section.properties, cfs.Working()
        stress = load.P / p.A + abs(load.Mx) / p.Sx + abs(load.My) / p.Sy
        limit = w.step("f_n", share * named("f_y", member.steel.fy, "stress"), "stress", "Limit")
        return cfs.Result.of(w, limit.value / stress, "yield")

    return function


def mine(shape="lipped_channel", function=None, **changes):
    method = cfs.Method(
        name="mine",
        title="My <rule>",
        source="My paper",
        kind="proposal",
        scope="one shape",
        applies=lambda member: member.section.shape == shape,
        validity="any",
        phi=0.7,
        function=function or share_of_yield(0.5),
        colour="#123456",
    )
    return replace(method, **changes)


def test_it_joins_strength_and_schedules_and_can_be_edited():
    Py = 345 * STUD.section.properties.A
    for share in 0.5, 0.25:
        cfs.register(mine(function=share_of_yield(share)))
        result = cfs.strength(STUD, cfs.Load(P=1), "mine")
        assert (result.factor, result.available) == (
            approx(share * Py),
            approx({"LRFD": 0.7 * share * Py}),
        )
        assert "mine" in cfs.methods(STUD) and result.assumptions
        compared = against("hasanali2022", "mine").results[0]
        assert compared.predicted == approx(
            share * 350 * compared.specimen.member.section.properties.A
        )
    rows = "shape,fy (MPa),length (mm),P (kN),method\n" + "600S162-54,345,2400,1,mine\n" * 70
    outcomes = check_schedule(read_table(rows.encode(), 100), jobs=2)
    assert [outcome.nominal for outcome in outcomes] == approx([0.25 * Py / 1e3] * 70)


def concentric(load):
    return not (load.Mx or load.My)


@pytest.mark.parametrize(
    ("topic", "method", "key", "table", "figure"),
    [
        ("beam-columns", mine(), "method.name", "Record against 269 FE results", "Slice"),
        (
            "local-distortional",
            mine(function=share_of_yield(0.5, concentric)),
            "column.method",
            "All methods",
            "Design curves",
        ),
        ("ehs-beams", mine("ehs"), "method", "All methods", "All methods"),
        ("chs-beam-columns", mine("chs"), "method", "All codes", "Against the end moment"),
    ],
)
def test_it_appears_on_its_topics_page_even_one_already_built(topic, method, key, table, figure):
    board = dashboard_of(topic)
    assert cfs.register(method).topic == topic
    board.state = {key: "mine"}
    panels = drawn(board)
    assert "My &lt;rule&gt;" in panels[table] and "#123456" in panels[figure]
    assert "Research proposal, not a code rule My <rule>: My paper" in board.text


def test_it_has_a_record_on_the_page_of_evidence():
    cfs.register(mine("ehs", share_of_yield(1)))
    board = dashboard_of("evidence")
    board.state = {"evidence.source": "chen2019", "method.chen2019": "mine"}
    found = record("mine").statistics
    assert found.n == 245 and f"{found.mean:.3f}" in board.text
    assert "My &lt;rule&gt;" in drawn(board)["Every method on this subset"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"name": "dsm"}, "name"),
        ({"name": "two words"}, "name"),
        ({"kind": "law"}, "kind"),
        ({"phi": 1.8}, "phi"),
        ({"topic": "bridges"}, "topic"),
        ({"colour": "red;x"}, "colour"),
        ({"function": lambda member, load, k: None}, "function"),
    ],
)
def test_a_wrong_entry_is_refused_by_name(changes, field):
    with pytest.raises(cfs.InputError) as refusal:
        cfs.register(replace(mine(), **changes))
    assert refusal.value.field == field and "mine" not in registry.METHODS


@pytest.mark.parametrize("returned", [3.0, cfs.Result(float("nan"), ""), cfs.Result(-1.0, "")])
def test_a_method_that_gives_no_strength_is_refused(returned):
    cfs.register(mine(function=lambda member, load: returned))
    with pytest.raises(cfs.InputError, match="must return a Result"):
        cfs.strength(STUD, cfs.Load(P=1), "mine")
