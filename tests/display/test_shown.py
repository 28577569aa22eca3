"""Objects that draw themselves in a notebook."""

import re
import subprocess
import sys
from dataclasses import replace

import pytest
from IPython.core.formatters import DisplayFormatter
from plotly.graph_objects import Figure

import cfslib as cfs
from cfslib.collapse import Model, stored_run
from cfslib.display import bars, lines

SECTION = cfs.lipped_channel(depth=200, width=75, lip=20, t=1.9, r=3)
STEEL, LOAD = cfs.Steel(fy=350), cfs.Load(P=1000)
MEMBER = cfs.Member(SECTION, STEEL, 2400)
RAYS = [cfs.Load(P=1), cfs.Load(P=1, Mx=50), cfs.Load(Mx=1)]
PLOTTED = {
    "curve": lambda: cfs.signature_curve(SECTION, STEEL, LOAD),
    "mode": lambda: cfs.critical(MEMBER, LOAD).local,
    "surface": lambda: cfs.strength_surface(MEMBER, RAYS),
    "collapse": lambda: stored_run(Model(cfs.Member(SECTION, STEEL, 600, "fixed"), cfs.Load(P=1))),
}
DRAWN = PLOTTED | {"section": lambda: SECTION, "critical": lambda: cfs.critical(MEMBER, LOAD)}


def forms(thing):
    return DisplayFormatter().format(thing)[0]


@pytest.mark.parametrize("name", DRAWN)
def test_a_drawing_needs_no_kernel_and_no_script(name):
    shown = forms(DRAWN[name]())
    assert re.search("<svg|data:image/svg", shown["text/html"])
    assert "<script" not in shown["text/html"]


@pytest.mark.parametrize("name", PLOTTED)
def test_plot_gives_an_ordinary_plotly_figure(name):
    figure = PLOTTED[name]().plot()
    assert type(figure) is Figure
    assert figure.update_layout(title="Mine").to_dict()["data"]


def test_one_setting_changes_the_units_of_every_display():
    result = cfs.strength(MEMBER, LOAD)
    try:
        cfs.set_units("US")
        assert f"{result.factor / 4.448222:.4g} kip" in forms(result)["text/html"]
        assert "t 0.0748 in" in forms(SECTION)["text/html"]
        assert "kip" in PLOTTED["curve"]().plot().layout.yaxis.title.text
        assert "kN" not in result.steps.latex() + forms(result.steps)["text/html"]
    finally:
        cfs.set_units("SI")
    assert f"{result.factor:.4g} kN" in forms(result)["text/html"]


def test_the_working_keeps_its_roots_and_fractions_in_every_form():
    steps = cfs.ld_strength(Py=9000, PcrL=4000, PcrD=4000, method="nl").steps
    shown = forms(steps[1:])
    for name in ("sqrt", "frac"):  # Marked up, and with the style that draws it.
        assert f'class="{name}"' in shown["text/html"] and f".{name}" in shown["text/html"]
    for text in (shown["text/latex"], shown["text/markdown"]):
        assert r"\sqrt{\frac{P_{" in text and "1.5" in text
    odd = type(steps)([replace(steps[0], description="50% of a_b")])
    assert r"50$\%$ of a$\_$b" in odd.latex() and r"a\_b" in odd.markdown()


def test_a_name_in_a_quick_figure_stays_text():
    for thing in (bars({"<b>x": 1}, "<i>"), lines([1, 2], {"<b>x": [1, 2]}, "<i>")):
        assert not re.search("<[bi]>", forms(thing)["text/html"])


def test_a_result_prints_in_a_line_or_two():
    result = cfs.strength(MEMBER, LOAD)
    assert all(len(repr(thing)) < 300 for thing in (result, result.steps, SECTION))


def test_the_library_loads_no_jupyter_or_plotly_code():
    code = "import sys, cfslib; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "cfslib" in loaded
    assert not re.search("IPython|ipywidgets|plotly|jupyter|traitlets", loaded)
