import csv
from pathlib import Path

import pytest
from pytest import approx

import cfslib as cfs
from cfslib.sections.catalogue import CATALOGUES
from cfslib.units import INCH, KSI

MAKERS = Path(__file__).parents[3] / "shared" / "data" / "catalogues"

# A in in² and Ix in in⁴, from the SFIA's tables.
SFIA = {
    "162S125-30": (0.132, 0.061),
    "362S125-18": (0.118, 0.234),
    "362S162-97": (0.724, 1.436),
    "400S200-43": (0.402, 1.048),
    "600S162-54": (0.556, 2.861),
    "600S350-118": (1.748, 10.306),
    "800S137-33": (0.388, 3.199),
    "1200S300-68": (1.335, 27.028),
    "362T150-27": (0.187, 0.408),
    "400T125-97": (0.659, 1.674),
    "600T125-54": (0.480, 2.345),
    "1000T200-68": (0.997, 13.296),
}


def makers(name):
    if not MAKERS.exists():
        pytest.skip("the makers' tables are not in the project")
    return list(csv.DictReader((MAKERS / name).read_text().splitlines()))


@pytest.mark.parametrize(("name", "printed"), SFIA.items())
def test_studs_and_tracks_have_the_area_and_inertia_that_the_sfia_prints(name, printed):
    p = cfs.catalogued(name).properties
    assert (p.A / INCH**2, p.Ixx / INCH**4) == approx(printed, rel=0.01)


def test_lysaght_sections_have_their_makers_area():
    for row in makers("lysaght.csv"):
        area = cfs.catalogued(row["designator"]).properties.A
        assert area == approx(float(row["A_mm2"]), rel=0.01), row["designator"]


def test_round_hss_have_aiscs_area_and_inertia():
    for row in makers("astm_round_hss.csv")[::6]:
        p = cfs.catalogued(row["designator"]).properties
        printed = float(row["A_in2"]), float(row["I_in4"])
        assert (p.A / INCH**2, p.Ixx / INCH**4) == approx(printed, rel=0.01), row["designator"]


def test_every_published_stud_and_track_is_listed():
    listed = {*cfs.designators("sfia-studs"), *cfs.designators("sfia-tracks")}
    assert {row["designator"] for row in makers("sfia.csv")} - listed == {"1600S250-681"}  # a slip


@pytest.mark.parametrize("catalogue", CATALOGUES)
def test_a_catalogues_names_are_distinct_and_can_be_built(catalogue):
    names = cfs.designators(catalogue)
    assert len(set(names)) == len(names) > 10
    for name in names[:: 1 + len(names) // 30]:
        assert cfs.catalogued(name).t > 0.4
        assert 200 < cfs.usual_steel(name).fy <= cfs.usual_steel(name).fu


@pytest.mark.parametrize(
    ("typed", "t", "fy"),
    [
        ("600t125–54", 0.0566 * INCH, 50 * KSI),
        ("362S162-33", 0.0346 * INCH, 33 * KSI),
        ("362S162-33 (50)", 0.0346 * INCH, 50 * KSI),
        ("600S162-54 (33 ksi)", 0.0566 * INCH, 33 * KSI),
        ("c 10010", 1.0, 550),
        ("Z8x2.5 060", 0.06 * INCH, 55 * KSI),
        ("HSS6.000X0.500", 0.465 * INCH, 46 * KSI),
        ("hss 6 × .5", 0.465 * INCH, 46 * KSI),
        ("CHS 168.3x5", 5, 355),
        ("168.3x5.0 CHS (S275)", 5, 275),
        ("CHS 168.3x4.8", 4.8, 350),
        ("88.9x4CHS", 4, 250),
        ("CHS 88.9x4", 4, 355),
    ],
)
def test_a_name_as_people_write_it_brings_its_thickness_and_grade(typed, t, fy):
    assert (cfs.catalogued(typed).t, cfs.usual_steel(typed).fy) == approx((t, fy))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("C20016", "try C200"),
        ("600T137-54", "no track has flange 137"),
        ("600S162-54 (80)", "no grade 80"),
        ("C20015 (50)", "only one"),
        (None, "no catalogue"),
    ],
)
def test_an_unknown_name_is_refused_with_a_hint(typed, cause):
    with pytest.raises(cfs.InputError, match=cause):
        cfs.catalogued(typed)


def test_the_lightest_of_a_catalogue_takes_each_size_in_its_own_grade():
    member = cfs.Member(cfs.catalogued("C10010"), cfs.Steel(999), 1000, Kx=0, Ky=0, Kt=0)
    ranking = cfs.lightest(member, cfs.Load(Mx=5e6), "lysaght-c")
    grades = {trial.name: trial.result.member.steel.fy for trial in ranking.trials}
    assert (grades["C10010"], grades["C15012"], grades["C20015"]) == (550, 500, 450)
    assert all(trial.reserve < 1 for trial in ranking.trials if trial.mass < ranking.best.mass)
