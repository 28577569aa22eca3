import math

import pytest
from pytest import approx

import cfslib as cfs

POST = cfs.Member(cfs.chs(50, 2), cfs.Steel(300, 200_000), 2000)


def test_it_picks_the_tube_that_the_column_curve_picks():
    def strength(D, t):  # AISC 360-16 E3, LRFD
        A, r = math.pi * (D - t) * t, math.hypot(D, D - 2 * t) / 4
        return 0.9 * 0.658 ** (300 / (math.pi**2 * 200_000 / (2000 / r) ** 2)) * 300 * A

    sizes = [(D, t) for D in (60, 80, 100) for t in (2, 4, 6)]
    D, t = min((s for s in sizes if strength(*s) >= 2e5), key=lambda s: (s[0] - s[1]) * s[1])
    tubes = {f"{D}x{t}": cfs.chs(D, t) for D, t in sizes} | {"stud": cfs.stud("600S162-54")}
    found = cfs.lightest(POST, cfs.Load(P=2e5), tubes, "aisc360")
    assert found.best.name == f"{D}x{t}" and list(found.skipped) == ["stud"]
    assert found.best.reserve == approx(strength(D, t) / 2e5, rel=1e-4)
    assert found.best.mass == approx(math.pi * (D - t) * t * 7.85e-3, rel=1e-4)
    assert cfs.lightest(POST, cfs.Load(P=2e7), tubes.values(), "aisc360").best is None


def test_it_takes_designators():
    found = cfs.lightest(POST, cfs.Load(P=1e3), ["600S162-54", "362S162-33"], format="ASD")
    assert [trial.name for trial in found.adequate] == ["362S162-33", "600S162-54"]


@pytest.mark.parametrize(
    ("sections", "options"),
    [([], {}), ("600S162-54", {}), ([3], {}), ([POST.section], {}), (None, {"Pn": 1e3})],
)
def test_a_search_that_would_mean_nothing_is_refused(sections, options):
    with pytest.raises(cfs.InputError):
        cfs.lightest(POST, cfs.Load(P=1e3), sections, **options)
