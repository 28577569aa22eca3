from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib.design import registry
from cfslib.explore.optimise import Candidate, Optimum
from cfslib.sections.centreline import flat_widths
from cfslib.sections.coil import Coil
from cfslib.sections.shapes import SHAPES

CHANNEL = cfs.lipped_channel(200, 75, 20, t=1.9, r=3)
COLUMN, FORCE = cfs.Member(CHANNEL, cfs.Steel(350), 2400), cfs.Load(P=1)


@pytest.fixture
def method(monkeypatch):
    """Makes a method of a function of the section, and skips the buckling that it does not need."""
    no_modes = cfs.critical(COLUMN, cfs.Load(P=-1))
    monkeypatch.setattr("cfslib.explore.optimise.critical", lambda member, load: no_modes)

    def method(strength, warnings=lambda section: ()):
        def function(member, load):
            return cfs.Result(strength(member.section), "yield", warnings(member.section))

        mine = replace(registry.METHODS["dsm"], name="mine", function=function)
        monkeypatch.setitem(registry.METHODS, "mine", mine)
        return "mine"

    return method


def enclosed(section):
    return section.dimensions["depth"] * section.dimensions["width"]


def test_it_matches_a_brute_force_grid():
    """Square bends take the same from every channel, so one strip has one sum of sizes."""
    limits = {"width": (70, 120), "lip": (12, 24)}
    short = replace(COLUMN, length=1000)

    def strength(width, lip):
        section = cfs.lipped_channel(390 - 2 * (width + lip), width, lip, t=1.9, r=3)
        return cfs.strength(replace(short, section=section), FORCE).factor

    grid = {at: strength(*at) for at in product(np.linspace(70, 120, 9), (12, 18, 24))}
    found = cfs.optimise(short, FORCE, limits=limits, trials=30)
    (width, lip), best = max(grid.items(), key=lambda pair: pair[1])
    assert 0.999 * best < found.factor < 1.02 * best
    assert found.section.dimensions["width"] == approx(width, abs=6.25)
    assert found.section.dimensions["lip"] == approx(lip, abs=1)
    sizes = found.section.dimensions
    assert found.factor == approx(strength(sizes["width"], sizes["lip"]))
    assert "nl-d" in found.warnings[-1]


def test_the_gutter_that_holds_most_is_twice_as_wide_as_it_is_deep(method):
    gutter = replace(COLUMN, section=cfs.plain_channel(300, 50, t=1))
    sizes = cfs.optimise(gutter, FORCE, method(enclosed), trials=30).section.dimensions
    assert (sizes["depth"], sizes["width"]) == approx((200, 100), rel=0.01)


def test_it_stops_at_a_methods_limit_and_names_what_it_passed_over(method):
    gutter = replace(COLUMN, section=cfs.plain_channel(300, 50, t=1))
    name = method(enclosed, lambda s: ("Always.", *["Too wide."] * (s.dimensions["width"] > 80)))
    found = cfs.optimise(gutter, FORCE, name, trials=30)
    assert 79.5 < found.section.dimensions["width"] <= 80
    assert (found.warnings, found.passed_over.warnings[-1]) == (("Always.",), "Too wide.")
    reckless = cfs.optimise(gutter, FORCE, name, trials=12, heed_warnings=False)
    assert "Too wide." in reckless.warnings


def test_a_winner_on_the_crest_of_nl_d_is_warned_of():
    """Martins et al. take ND up to PcrD/PcrL = 0.7, and NDL from 0.8: their Eq 11."""
    Py, PcrD = 400e3, 70e3
    edge = cfs.ld_strength(Py, 100e3, PcrD)
    best = Candidate(CHANNEL, edge.factor, edge.governs, (), 0.7)
    (warning,) = Optimum(edge, (best,), best, Coil.of(CHANNEL), True).warnings
    lost = 1 - cfs.ld_strength(Py, PcrD / 0.8, PcrD, "ndl").factor / edge.factor
    assert f"{100 * lost:.0f} % less" in warning


def test_it_can_be_watched_and_stopped(method):
    seen = []

    def watch(fraction, so_far):
        seen.append(so_far.factor)
        return len(seen) == 5

    assert len(cfs.optimise(COLUMN, FORCE, method(enclosed), watch=watch).trials) == 5
    assert seen == sorted(seen)


def test_rivals_are_no_heavier_and_keep_to_the_limits(method):
    found = cfs.optimise(COLUMN, FORCE, method(enclosed), limits={"depth": (None, 160)}, trials=3)
    rivals = found.rivals("lysaght-c")
    lighter = [name for name in cfs.designators("lysaght-c") if name[:4] in ("C100", "C150")]
    assert set(rivals) == {n for n in lighter if cfs.catalogued(n).properties.A <= 713.7}
    assert next(iter(rivals.values())).factor == max(rival.factor for rival in rivals.values())


@pytest.mark.parametrize("shape", SHAPES)
def test_every_fold_takes_the_strip_and_suits_the_roll_former(shape):
    coil = Coil.of(CHANNEL, shape, 420, least_flat=8, least_radius=2, limits={"depth": (60, 250)})
    made = []
    for place in [coil.first, *np.random.default_rng(0).random((12, len(coil.free))) * 0.6]:
        try:
            made.append(coil.fold(place))
        except cfs.InputError:
            continue
    assert made
    for section in made:
        assert approx(420, abs=0.03) == section.properties.A / 1.9
        assert flat_widths(section.sharp, np.array(section.radii)).min() >= 8
        assert section.dimensions["r"] == 2 and 60 <= section.dimensions["depth"] <= 250


@pytest.mark.parametrize(
    ("asked", "field"),
    [
        ({"strip": 25}, "strip"),
        ({"shape": "tube"}, "shape"),
        ({"vary": ["t"]}, "vary"),
        ({"vary": ["r"]}, "vary"),
        ({"limits": {"lip": (30, 20)}}, "limits"),
        ({"limits": {"lip": 20}}, "limits"),
        ({"method": "chan"}, "method"),
        ({"Cm2": 1}, "Cm2"),
        ({"trials": 0}, "trials"),
    ],
)
def test_a_search_that_cannot_be_made_names_its_field(asked, field):
    with pytest.raises(cfs.InputError) as refusal:
        cfs.optimise(COLUMN, FORCE, **{"trials": 4} | asked)
    assert refusal.value.field == field
