"""The frame, driven by the messages that a browser sends."""

import json
import math

import ipywidgets
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import cfslib as cfs
from cfslib import ui
from cfslib.errors import InputError
from cfslib.ui.frame.plot import encode

MARKUP = "<b>bold & brave</b>"


def compute(state):
    ui.progress(0.5, "Half way")
    if state["box.side"] == 13:
        raise InputError("side", "is unlucky")
    return {"area": state["box.side"] ** 2 / (state["box.side"] != 7), "name": state["name"]}


def make_page():
    fields = [
        ui.Number("box.side", "Side", 10.0, "length", limits=(1, 1000)),
        ui.Text("name", "Name", "plate"),
        ui.Number("spare", "Spare", 1.0, when=lambda state: state["name"] == "plate"),
    ]
    page = ui.Page(
        "A page",
        inputs=[ui.Group("Box", fields)],
        compute=compute,
        answer=lambda result, units: f"{result['name']}: {result['area']:g}",
        panels=[
            ui.Panel("Name", lambda result, units: ui.table(["Name"], [[result["name"]]])),
            ui.Panel(
                "Plot",
                lambda result, units: {"data": [{"y": [1 / (result["area"] - 4)]}]},
                on_click=lambda point, units: {"box.side": point["x"]},
            ),
        ],
    )
    page.replies = []
    page.send = lambda message, buffers=None: page.replies.append(message)
    return page


@pytest.fixture
def page():
    return make_page()


def ask(page, typed=None, **message):
    page._dispatch(page, {"typed": typed, "want": [0, 1], **message}, [])
    return json.loads(json.dumps(page.replies[-1], allow_nan=False))


def shown(reply, key):
    return next(field for field in reply["groups"][0] if field["key"] == key)


def test_state_is_flat_json_in_library_units(page):
    ask(page, {"units": "US"})
    reply = ask(page, {"box.side": "2"}, units="US")
    state = {"units": "US", "box.side": 50.8, "name": "plate", "spare": 1.0}
    assert json.loads(json.dumps(page.state)) == state
    assert (shown(reply, "box.side")["value"], shown(reply, "box.side")["unit"]) == ("2", "in")


def test_switching_units_never_changes_a_value(page):
    before = page.state
    for units in ("US", "SI"):
        ask(page, {"units": units})
    assert page.state == before


def test_a_number_is_read_in_the_units_it_was_typed_beside(page):
    ask(page, {"units": "US", "box.side": "20"}, units="SI")
    assert page.state["box.side"] == 20


def test_a_state_set_on_another_page_gives_the_same_result(page):
    ask(page, {"box.side": "12", "name": "lid"})
    other = make_page()
    other.state = page.state
    assert other.result == page.result == {"area": 144, "name": "lid"}
    assert other.replies[-1]["answer"] == "lid: 144"


@pytest.mark.parametrize(
    "state", [{"depth": 1}, {"name": ["a"]}, {"box.side": math.nan}, {"box.side": 10**400}]
)
def test_a_state_that_does_not_fit_is_refused_whole(page, state):
    before = page.state
    with pytest.raises(InputError) as refusal:
        page.state = {"spare": 5, **state}
    assert refusal.value.field in state
    assert page.state == before


@pytest.mark.parametrize(
    ("typed", "error"),
    [("x", "Enter a number."), ("0", "Must be from 1 mm to 1000 mm."), ("13", "Is unlucky.")],
)
def test_an_unusable_input_gives_a_sentence_and_no_result(page, typed, error):
    reply = ask(page, {"box.side": typed, "name": "lid"})
    assert (shown(reply, "box.side")["value"], shown(reply, "box.side")["error"]) == (typed, error)
    assert (reply["valid"], reply["panels"]) == (False, {})
    with pytest.raises(InputError):
        _ = page.result
    assert ask(page, {"box.side": "3"})["answer"] == "lid: 9"


def test_a_hidden_field_keeps_its_text_and_blocks_nothing(page):
    assert ask(page, {"spare": "oops", "name": "lid"})["valid"]
    assert shown(ask(page, {"name": "plate"}), "spare")["value"] == "oops"


def test_a_fault_in_a_teachers_code_is_shown_as_theirs_and_is_logged(page, caplog):
    reply = ask(page, {"box.side": "7"})
    assert "Your own code raised ZeroDivisionError" in reply["answer"]
    assert "test_page.py" in reply["answer"] and "dashboard.py" not in reply["answer"]
    assert reply["fault"] == "ZeroDivisionError"
    assert "Traceback" in caplog.text


def test_a_visitor_sees_only_a_sentence_for_a_fault_in_our_code_or_our_page(monkeypatch):
    ours = ui.Page("Mine", compute=ui.Number).dashboard.view(())
    monkeypatch.setenv("VOILA_PREHEAT", "False")
    served = ui.Page("ehs-beams", compute=lambda state: 1 / 0).dashboard.view(())
    for view in (ours, served):
        assert "could not be computed" in view["answer"] and "Traceback" not in view["answer"]


def test_the_state_is_observed_and_linked_like_a_widgets_value(page):
    changes, slider, twin = (
        [],
        ipywidgets.FloatSlider(2),
        ui.Page("Twin", inputs=page.dashboard.groups),
    )
    page.observe(changes.append, "state")
    ipywidgets.link((page, "state"), (twin, "state"))
    ask(page, {"box.side": "3"})
    ask(page, {"box.side": "3"})
    assert [change.new["box.side"] for change in changes] == [3] == [twin.state["box.side"]]
    ipywidgets.dlink((slider, "value"), (twin, "state"), lambda side: {"box.side": side})
    slider.value = 5
    assert (changes[-1].old["box.side"], page.state["box.side"]) == (2, 5)
    page.observe(lambda change: 1 / 0, "state")
    assert "ZeroDivisionError" in ask(page, {"box.side": "4"})["outcome"]["notice"]


def test_a_request_that_comes_twice_acts_once(page):
    for _ in range(2):
        page._dispatch(page, {"client": "a", "serial": 1, "action": {"name": "pin"}}, [])
    assert page.design.pinned


def test_a_fault_in_one_panel_spares_the_rest(page):
    reply = ask(page, {"box.side": "2"})
    assert reply["answer"] == "plate: 4"
    assert ["fault" in panel for panel in reply["panels"].values()] == [False, True]


def test_a_users_text_stays_text(page):
    reply = ask(page, {"name": MARKUP})
    for markup in (reply["answer"], reply["panels"]["0"]["html"]):
        assert "&lt;b&gt;bold &amp; brave" in markup
        assert "<b>" not in markup


def test_only_the_panels_asked_for_are_drawn(page):
    assert list(ask(page, {"box.side": "3"}, want=[1])["panels"]) == ["1"]


def test_a_click_changes_the_state_and_reset_undoes_it(page):
    assert ask(page, click={"panel": 1, "x": 5, "y": 0})["answer"] == "plate: 25"
    assert ask(page, reset=True)["answer"] == "plate: 100"


def test_progress_is_sent_before_the_result(page):
    ask(page, {"box.side": "3"})
    assert page.replies[0] == {"type": "progress", "fraction": 0.5, "text": "Half way"}


JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["box.side", "name", "units", "x", "y", "panel"]), inner)
    ),
    max_leaves=6,
)


@settings(deadline=None)
@given(typed=JSON, click=JSON, want=JSON, units=JSON)
def test_a_malformed_message_still_gets_a_reply(typed, click, want, units):
    page = make_page()
    assert ask(page, typed, click=click, want=want, units=units)["type"] == "view"
    assert json.loads(json.dumps(page.state, allow_nan=False)).keys() == make_page().state.keys()


def test_two_fields_may_not_share_a_key():
    twice = ui.Group("G", [ui.Toggle("a", "A", True)] * 2)
    with pytest.raises(InputError, match="two fields"):
        ui.Page("P", inputs=[twice], compute=dict, answer=lambda *_: "", panels=[])


def test_figures_may_hold_arrays_and_gaps():
    figure = {"data": [{"y": np.array([1 / 3, np.inf, np.nan]), "n": np.int64(2)}]}
    assert json.loads(encode(figure)) == {"data": [{"y": [approx(1 / 3), None, None], "n": 2}]}


def test_a_lone_plot_takes_a_plotly_figure_and_reports_clicks():
    import plotly.graph_objects as go

    clicks = []
    plot = ui.Plot(go.Figure(go.Scatter(y=[1, 2])), on_click=clicks.append)
    plot._dispatch(plot, {"point": {"x": 1, "y": 2, "z": "junk"}}, [])
    assert json.loads(plot._json)["data"][0]["y"] == [1, 2]
    assert clicks == [{"x": 1, "y": 2}]


@pytest.mark.parametrize(
    ("method", "words"),
    [
        ("ec3", "Code rule</span> Eurocode 3"),
        ("torabian", "Research proposal"),
        ("nl", "One limit state"),
    ],
)
def test_a_card_names_the_method_that_gave_its_result(method, words):
    member = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(345), 2400)
    result = cfs.strength(member, cfs.Load(P=1e3), method)
    for card in ui.strength_card(result), ui.strength_card(result, cfs.Load(Mx=1), "dsm"):
        assert words in card and "Direct Strength" not in card and "kN·m" not in card
        assert "No holes" in card
