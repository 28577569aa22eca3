"""Like specimens, fits, and a researcher's own results."""

import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from cfslib.errors import InputError
from cfslib.evidence import chen2019, hasanali2022, ma2022
from cfslib.evidence.alike import alike
from cfslib.evidence.comparison import compare, member_slenderness
from cfslib.evidence.fit_data import exponent_fit, winter_fit
from cfslib.evidence.fitting import fit_exponent, fit_winter
from cfslib.files import measurements
from cfslib.files.grid import write_csv

SLENDERNESS = np.linspace(0.4, 3, 30)


def test_a_winter_fit_recovers_the_codes_distortional_curve():
    aisi = np.where(SLENDERNESS <= 0.561, 1, (1 - 0.25 * SLENDERNESS**-1.2) * SLENDERNESS**-1.2)
    fit = fit_winter(SLENDERNESS, aisi, range(30))
    assert fit.constants == approx((1.2, 0.25), abs=1e-3)
    assert fit.validated_error < 1e-3 < fit.start_error


def test_a_fit_of_points_on_a_circle_gives_an_exponent_of_two():
    turns = np.linspace(0.1, 1.4, 12)
    fit = fit_exponent(np.column_stack([np.cos(turns), np.sin(turns)]), range(12))
    assert fit.constants == approx((2,), abs=1e-5)


def test_cross_validation_leaves_out_whole_sections():
    # At equal shares s, predicted/measured is 2^(-1/α)/s, so each fit has a closed form.
    shares = np.array([0.45, 0.5, 0.6])
    fit = fit_exponent(np.repeat(shares, 2)[:, None] * [1, 1], "aabbcc")
    others = [1 / np.delete(shares, i) for i in range(3)]
    unseen = np.array([w.sum() / (w**2).sum() for w in others]) / shares
    assert fit.validated_error == approx(np.sqrt(np.mean((1 - unseen) ** 2)), rel=1e-4)


def test_too_few_results_or_sections_give_no_fit():
    with pytest.raises(InputError, match="3 different sections"):
        fit_exponent(np.full((6, 2), 0.5), "aaabbb")
    with pytest.raises(InputError, match="below its ceiling"):
        fit_winter(SLENDERNESS, np.full(30, 1.1), range(30))


def test_the_exponent_of_stocky_members_is_near_the_papers():
    stocky = [s for s in hasanali2022.specimens() if member_slenderness(s.member) <= 50]
    assert exponent_fit(stocky, "dsm").fit.constants == approx((0.95,), abs=0.03)


def test_columns_that_fail_at_the_codes_strength_give_back_its_local_curve():
    rows = [
        ["shape", "depth (mm)", "width (mm)", "lip (mm)", "t (mm)", "fy (MPa)", "L (mm)", "P (N)"]
    ]
    for t in (0.7, 0.8, 0.9, 1.0, 1.1):
        member = cfs.Member(cfs.lipped_channel(100, 60, 25, t), cfs.Steel(350), 2000)
        rows.append(
            [
                "lipped_channel",
                100,
                60,
                25,
                t,
                350,
                2000,
                cfs.strength(member, cfs.Load(P=1)).factor,
            ]
        )
    specimens, _ = measurements.read_measurements(write_csv(rows))
    assert winter_fit(specimens, "local").fit.constants == approx((0.8, 0.15), abs=1e-3)


def test_uploaded_tests_get_the_ratios_that_their_paper_printed():
    data = write_csv([*measurements.template(), ["slip", "test", "", "chs", "wide"]])
    specimens, (problem, understood) = measurements.read_measurements(data)
    found = compare(specimens, "aisc360", {"as_published": True}).results
    printed = {s.name: s.row["ratio_AISC"] for s in ma2022.specimens() if s.group == "long"}
    assert [r.ratio for r in found] == approx([printed[s.name] for s in specimens], rel=0.03)
    assert len(found) == 8 and 'column "D (mm)"' in problem and "D, in mm" in understood
    assert len(compare(specimens, "dsm").refused) == len(specimens)


@pytest.mark.parametrize(
    ("paper", "method"), [(hasanali2022, "dsm"), (chen2019, "chan"), (ma2022, "as4100")]
)
def test_a_published_specimen_is_most_like_itself(paper, method):
    specimen = paper.specimens()[7]
    assert alike(specimen.member, specimen.load.scaled(5e3), method)[0].specimen == specimen


def test_another_shape_steel_axis_or_load_is_not_like():
    column, beam = hasanali2022.specimens()[0], chen2019.specimens()[0]
    assert not alike(
        cfs.Member(cfs.lipped_z(300, 50, 25, 1), column.member.steel, 500), column.load, "dsm"
    )
    assert not alike(cfs.Member(column.member.section, cfs.Steel(900), 500), column.load, "dsm")
    assert not alike(column.member, cfs.Load(P=-1), "dsm")
    assert {r.specimen.group for r in alike(beam.member, cfs.Load(My=1), "chan")} == {"minor"}
