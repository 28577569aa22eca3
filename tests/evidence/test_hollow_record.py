import numpy as np
import pytest
from pytest import approx

from cfslib.evidence import chen2019, ma2022
from cfslib.evidence.hollow_record import ratios, record


@pytest.mark.parametrize("as_published", [False, True])
@pytest.mark.parametrize("method", chen2019.PRINTED_AS)
def test_ehs_statistics_match_table_6(method, as_published):
    found, beta = record(method, as_published=as_published)
    printed = chen2019.printed(method)
    # The paper does not print all that these two need.
    mean, cov, index = (0.05, 0.05, 0.15) if method in ("haque", "csm-rhs") else (0.015, 0.01, 0.05)
    assert found.mean == approx(printed["mean"], abs=mean)
    assert found.cov == approx(printed["cov"], abs=cov)
    assert beta == approx(printed["beta"], abs=index)


@pytest.mark.parametrize("code", ma2022.PRINTED_AS)
def test_chs_ratios_match_tables_9_to_11(code):
    printed = [specimen.row[ma2022.RATIOS[code]] for specimen in ma2022.specimens()]
    assert np.mean(np.abs(ratios(code, as_published=True) / printed - 1) <= 0.03) >= 0.95
    found, beta = record(code, as_published=True)
    assert found.mean == approx(ma2022.printed(code)["mean"], abs=0.02)
    assert beta == approx(ma2022.printed(code)["beta"], abs=0.05)


@pytest.mark.parametrize("method", [*chen2019.PRINTED_AS, *ma2022.PRINTED_AS])
def test_the_default_never_predicts_more_than_the_paper(method):
    assert (ratios(method) >= ratios(method, as_published=True)).all()


def test_the_gauges_follow_eq_1():
    """By hand: 2000 µε across 100 mm is κ = 2e-5/mm, so EIκ = 3 kN·m, or 100 kN at 30 mm."""
    curvature = ma2022.gauge_curvature(1800e-6, -200e-6, D=100)
    assert curvature == approx(2e-5)
    assert ma2022.gauge_eccentricity(1.5e11, curvature, P=100e3, deflection=8) == approx(22)
