import os
import threading
from collections import namedtuple

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import cfslib as cfs
from cfslib.design.registry import METHODS
from cfslib.display.design_map import contour
from cfslib.explore import sweeps
from cfslib.explore.design_space import Grid, best_changes, round_values

STEEL = cfs.Steel(fy=350)


def stub(D, t):
    """So short and thick a tube that it squashes."""
    return cfs.strength(cfs.Member(cfs.chs(D, t), STEEL, 1), cfs.Load(P=1000), "aisc360")


def test_pandas_takes_a_row_for_each_combination():
    table = pd.DataFrame(cfs.sweep(stub, D=np.array([80, 100]), t=range(4, 7)))
    assert table[["D", "t"]].values.tolist() == [[D, t] for D in (80, 100) for t in (4, 5, 6)]
    area = np.pi * (table.D - table.t) * table.t
    assert table.factor.tolist() == approx((area * 0.35).tolist(), rel=1e-3)
    assert table.LRFD.tolist() == approx((0.9 * area * 0.35).tolist(), rel=1e-3)
    assert table.mass.tolist() == approx((area * 7850e-6).tolist(), rel=1e-3)


def test_a_section_that_cannot_be_made_has_its_cause_and_no_number():
    good, bad = cfs.sweep(stub, D=80, t=[4, 60])
    assert (good["error"], bad["factor"], bad["governs"]) == ("", None, None)
    assert bad["error"].startswith("t: ") and list(good) == list(bad)


def test_a_fault_in_the_function_is_not_hidden():
    with pytest.raises(ZeroDivisionError):
        cfs.sweep(lambda x: 1 / x, x=[1, 0])


def test_other_outputs_become_columns():
    Pair = namedtuple("Pair", "twice square")
    assert cfs.sweep(lambda x: x + 1, x=[2]) == [{"x": 2, "value": 3, "error": ""}]
    assert cfs.sweep(lambda x: Pair(2 * x, x * x), x=3)[0]["square"] == 9
    assert cfs.sweep(lambda name: {"name": name, "n": len(name)}, name="abc")[0]["n"] == 3
    span = cfs.Span(cfs.stud("600S162-54"), STEEL, [2000], loads=[cfs.LineLoad(1.0)])
    (row,) = cfs.sweep(lambda form: cfs.check_span(span, form), form=["ASD"])
    assert row["utilisation"] == cfs.check_span(span, "ASD").utilisation


@pytest.mark.parametrize(
    ("function", "axes", "message"),
    [
        (stub, {}, "at least one input"),
        (stub, {"D": [], "t": 1}, "D: has no values"),
        (stub, {"D": range(10**12), "t": [1, 2]}, "200,000 rows"),
        (stub, {"D": [80], "t": [60, 70]}, "no row has a result: t"),
        (stub, {"D": 80, "t": 4, "jobs": 0}, "jobs"),
        (lambda mass: stub(80, mass), {"mass": 4}, "mass: is also the name of an output"),
        (3, {"x": 1}, "must be a function"),
    ],
)
def test_a_mistake_is_named(function, axes, message):
    with pytest.raises(cfs.InputError, match=message):
        cfs.sweep(function, **axes)


def test_progress_is_printed_only_if_it_is_slow(monkeypatch, capsys):
    told = []
    cfs.sweep(abs_of, x=[1, 2], progress=lambda fraction, text: told.append(fraction))
    cfs.sweep(abs_of, x=[1, 2])
    assert (told, capsys.readouterr().out) == ([0.5, 1], "")
    monkeypatch.setattr(sweeps, "_QUIET", 0)
    cfs.sweep(abs_of, x=[1, 2], progress=False)
    assert capsys.readouterr().out == ""
    assert [row["value"] for row in cfs.sweep(abs_of, x=[1, -2, 3])] == [1, 2, 3]
    assert "100% Row 3 of 3" in capsys.readouterr().out


def abs_of(x):
    return abs(x)


def test_a_lambda_and_a_registered_method_go_to_other_cores(monkeypatch, request):
    request.addfinalizer(lambda: METHODS.pop("pid"))
    monkeypatch.setattr("cfslib.parallel._WORKER_START", 1e-9)
    mine = lambda member, load: cfs.Result(member.length, str(os.getpid()))  # noqa: E731
    cfs.register(cfs.Method("pid", "Pid", "Mine", "proposal", "any", bool, "", 0.8, mine))
    tube = cfs.chs(80, 4)
    rows = cfs.sweep(
        lambda L: cfs.strength(cfs.Member(tube, STEEL, L), cfs.Load(P=1), "pid"),
        L=range(1, 21),
        jobs=2,
    )
    assert [row["factor"] for row in rows] == list(range(1, 21))
    assert len({row["governs"] for row in rows}) > 1


def test_a_function_that_cannot_travel_runs_here(monkeypatch):
    monkeypatch.setattr("cfslib.parallel._WORKER_START", 1e-9)
    lock = threading.Lock()
    rows = cfs.sweep(lambda x: lock and os.getpid(), x=range(20), jobs=2)
    assert {row["value"] for row in rows} == {os.getpid()}


def test_it_draws_curves_or_a_map_with_or_without_plotly():
    curves = cfs.sweep(stub, t=[4, 5], D=[100, 60, 80])
    assert [(trace.name, list(trace.x)) for trace in curves.plot().data] == [
        ("t = 4", [60, 80, 100]),
        ("t = 5", [60, 80, 100]),
    ]
    assert curves.plot(column="mass").data[0].y[0] == approx(np.pi * 56 * 4 * 7850e-6, rel=1e-3)
    grid = cfs.sweep(lambda x, y: x * y, x=range(1, 7), y=range(1, 6))
    assert grid.plot().data[0].customdata[1][2][0] == "6"
    assert "<img" in grid._repr_mimebundle_()["text/html"]
    names = cfs.sweep(lambda name: len(name), name=["<b>", "two"])
    assert "&lt;b&gt;" in names._repr_mimebundle_()["text/html"]
    with pytest.raises(cfs.InputError, match="one a number"):
        names.plot()


def test_a_contour_of_a_cone_is_a_circle():
    xs = np.linspace(-2, 2, 25)
    points = contour(xs, xs, np.hypot(*np.meshgrid(xs, xs)), 1.5)
    pieces = points.reshape(-1, 3, 2)[:, :2]
    assert np.hypot(*pieces.T) == approx(1.5, rel=2e-3)
    assert np.hypot(*(pieces[:, 1] - pieces[:, 0]).T).sum() == approx(3 * np.pi, rel=3e-3)


@given(st.floats(-1e4, 1e4), st.floats(1e-2, 1e5))
def test_round_values_fill_their_range(low, width):
    values = round_values(low, low + width)
    assert 18 <= len(values) <= 25 and len(set(values)) == len(values)
    assert low - 1e-6 * width <= values[0] < low + width / 100
    assert low + 0.94 * width < values[-1] <= low + width * (1 + 1e-5)


def test_a_grid_sharpens_in_whole_pictures_and_checks_no_point_twice():
    asked = []
    grid = Grid(lambda point: asked.append(point) or 1.0, range(25), range(22), jobs=1)
    sizes = []
    while grid.done < 1:
        grid.advance()
        sizes.append(tuple(map(len, grid.sharpest)))
    assert sizes == [(4, 4), (7, 7), (13, 12), (25, 22)]
    assert sorted(asked) == [(x, y) for x in range(25) for y in range(22)]


def test_changes_rank_by_strength_for_steel():
    def row(strength, mass):
        return {"P": strength, "mass": mass, "warnings": ()}

    tried = {
        "fy": [(1, row(130, 10)), (2, row(70, 10))],
        "t": [(1, row(120, 11)), (2, row(80, 9))],
        "lip": [(1, row(103, 10.1)), (2, {"error": "too short"})],
        "depth": [(1, row(95, 10.5)), (2, row(101, 9.5))],
        "r": [(1, row(100, 10)), (2, row(99, 10))],
    }
    found = best_changes(row(100, 10), tried, "P")
    assert [(c.key, c.value) for c in found] == [("depth", 2), ("lip", 1), ("t", 1), ("fy", 1)]
    assert [c.worth for c in found] == [None, approx(3), approx(2), None]
