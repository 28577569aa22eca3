import pytest
from pytest import approx

from cfslib.design.spans.check import SCREWS
from cfslib.evidence import Statistics, physical_tests
from cfslib.evidence.physical.series import SERIES


def statistics(series, group=""):
    return Statistics.of(test.ratio for test in physical_tests(series) if group in test.group)


@pytest.mark.parametrize(
    ("name", "count", "step"), [("girts", 49, 9), ("purlins", 7, 4), ("crippling", 215, 5)]
)
def test_no_stored_prediction_has_drifted(name, count, step):
    series, stored = SERIES[name], physical_tests(name)
    assert len(stored) == len(series.rows) == count
    for row, kept in zip(series.rows[::step], stored[::step], strict=True):
        found, stale = series.predict(row), "run python -m cfslib.evidence.predictions"
        assert found[:2] == kept[:2] and found[2:] == approx(kept[2:], rel=1e-3), stale


def test_the_girts_are_predicted_without_bias_and_their_warning_is_true():
    found = statistics("girts")
    assert 0.95 < found.mean < 1.25 and found.cov < 0.20
    assert f"as little as {found.lowest:.1f} of" in SCREWS
    weakest = sorted(physical_tests("girts"), key=lambda test: test.ratio)[:6]
    assert sum(test.group == "C, on insulation board" for test in weakest) >= 5


def test_the_warning_on_plain_channels_is_true():
    ratios = [
        t.ratio for t in physical_tests("crippling") if "Plain" in t.group and "one" in t.group
    ]
    assert (min(ratios), max(ratios)) == approx((0.58, 0.95), abs=0.005)
