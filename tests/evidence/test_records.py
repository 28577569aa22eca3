"""Twins, the line beside a strength, the page on evidence, and the record of a user's method."""

from dataclasses import replace

import pytest
from pytest import approx

import cfslib as cfs
from cfslib.design.method import Result
from cfslib.design.registry import METHODS
from cfslib.display.markup import join
from cfslib.display.track_record import track_record
from cfslib.evidence import hasanali2022, ma2022, martins2022
from cfslib.evidence.alike import alike, twins
from cfslib.evidence.comparison import Subset, against, compare, rivals
from cfslib.evidence.hollow_record import record
from cfslib.evidence.published import table
from cfslib.ui.pages.evidence import inputs as evidence_inputs
from cfslib.ui.pages.evidence import page as evidence_page

SLENDER = next(s for s in hasanali2022.specimens() if s.name == "C1 t4 L3000 ex-25 ey0")


def test_a_tube_finds_its_own_published_results():
    steel = cfs.Steel(1053, 209_000)
    found = twins(cfs.Member(cfs.chs(89, 2.94), steel, 1655), cfs.Load(P=1))
    assert [twin.measured for twin in found[::7]] == approx([444.4e3, 98.4e3])
    assert not twins(cfs.Member(cfs.chs(89, 2.94), steel, 2000), cfs.Load(P=1))


def test_a_channel_has_twins_only_with_the_papers_steel_and_ends():
    member, load = SLENDER.member, cfs.Load(P=1)
    assert len(twins(member, load)) == len(twins(replace(member, ends="pinned"), load)) == 10
    for change in ({"ends": "fixed"}, {"Ky": 0.5}, {"steel": cfs.Steel(450, 207_000)}):
        assert not twins(replace(member, **change), load)


def test_each_of_martins_columns_is_its_own_twin_and_no_others():
    for row in table("martins2022_columns"):
        member = martins2022.column(row, fy=500)
        assert martins2022.twin_rows(member) == [row]
        assert not martins2022.twin_rows(replace(member, ends="pinned"))


@pytest.mark.parametrize("second_order", [True, False])
@pytest.mark.parametrize("as_published", [True, False])
@pytest.mark.parametrize("method", ["dsm", "torabian", "hasanali"])
def test_the_line_quotes_a_specimens_ratio_to_the_result_beside_it(
    method, as_published, second_order
):
    options = {"as_published": as_published, "second_order": second_order}
    result = cfs.strength(SLENDER.member, SLENDER.load, method, **options)
    assert f"{SLENDER.name}: {SLENDER.measured / result.factor:.2f}" in join(track_record(result))


def test_like_specimens_take_any_option_of_the_method_but_keep_their_own_moment_and_strengths():
    member, load = SLENDER.member, SLENDER.load
    for given, used in (
        ({"alpha": 2}, {"alpha": 2}),
        ({"Cm": 0.6}, {}),
        ({"Pn": 5e3, "Mny": None}, {"Pn": hasanali2022.pure_strengths(SLENDER)["Pn"]}),
    ):
        nearest = alike(member, load, "hasanali", **given)[0]
        assert nearest.ratio == approx(SLENDER.ratio("hasanali", **used), rel=1e-3)
    assert "was uniform" in str(track_record(cfs.strength(member, load, Cm=0.6)))
    assert "440 MPa" in str(track_record(cfs.strength(member, load, "hasanali", Pn=5e3)))


def test_a_result_with_no_member_has_no_like():
    assert "None of the published" in str(track_record(Result(1.0, "local")))


@pytest.mark.parametrize(
    ("text", "taken"),
    [("89x3", True), ("e3", False), ("9x3", False), ("e3.5", True), ("5", False), ("v", True)],
)
def test_a_subset_never_takes_part_of_a_number(text, taken):
    assert (replace(SLENDER, name="V89x3-e3.5") in Subset(group=text)) == taken


def studied(**changes):
    state = {
        field.key: field.default for group in evidence_inputs.groups() for field in group.fields
    }
    return evidence_inputs.study(state | changes)


def test_the_page_says_what_the_paper_did_and_opens_a_specimen_so():
    study = studied(**{"method.hasanali2022": "hasanali", "evidence.as_published": True})
    card = join(evidence_page.answer(study, "SI"))
    assert "1.093" in card and "first-order" in card and "Table 4" in card
    design = evidence_page.PANELS[0].on_pick(study, {"curve": 0, "index": 0})
    assert (design.inputs["method.Pn"], design.inputs["method.second_order"]) == (43.3e3, False)


def squash(share, calls):
    def function(member, load, *, second_order=True, as_published=False):
        calls.append(member)
        return Result(share * member.section.properties.A * member.steel.fy / load.P, "yield")

    return replace(METHODS["aisc360"], name="mine", title="My squash load", function=function)


def test_a_users_method_gets_a_record_once_and_again_when_it_is_edited(request):
    calls, specimens = [], ma2022.specimens()
    by_hand = [s.measured / s.member.section.properties.A / s.member.steel.fy for s in specimens]
    cfs.register(squash(1, calls))
    request.addfinalizer(lambda: METHODS.pop("mine"))
    assert record("mine").statistics.lowest == approx(min(by_hand))
    count = len(calls)
    assert alike(specimens[3].member, specimens[3].load, "mine")[0].ratio == approx(by_hand[3])
    study = studied(**{"evidence.source": "ma2022"})
    assert "My squash load" in evidence_page.PANELS[3].draw(study, "SI")
    assert len(calls) == count and rivals("ma2022")[-1] == "mine"
    assert len(compare(specimens, "mine", jobs=2).results) == 188
    cfs.register(squash(0.5, calls))
    assert record("mine").statistics.lowest == approx(2 * min(by_hand))


def test_a_method_cannot_take_one_of_our_names_and_so_inherit_its_record():
    with pytest.raises(cfs.InputError, match="name"):
        cfs.register(replace(squash(1, []), name="as4100"))
    assert against("ma2022", "as4100").statistics.mean > 1
