"""The stored predictions and docs/validation.md, against what the code gives today."""

import re
from pathlib import Path

import pytest
from pytest import approx

from cfslib.cli import main
from cfslib.commands.validate import PREFACE
from cfslib.evidence import validation
from cfslib.evidence.predictions import derive, stored_row, stored_rows
from cfslib.evidence.sources import PAPERS, SOURCES

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
NUMBER = re.compile(r"([+-]?\d+(?:\.\d+)?)")


@pytest.fixture(scope="module")
def checks():
    """On the stored predictions, which the first test shows to be the fresh ones."""
    return {
        name: validation.checks_of(paper, stored_rows(name) if name in SOURCES else [])
        for name, paper in PAPERS.items()
    }


@pytest.mark.parametrize(
    ("source", "count"),
    [("hasanali2022", 269), ("chen2019", 245), ("ma2022", 188), ("ld-study", 54)],
)
def test_no_stored_prediction_has_drifted(source, count):
    fresh, stale = derive(source), "run python -m cfslib.evidence.predictions"
    assert len(fresh) == count
    for specimen, found in zip(SOURCES[source].specimens(), fresh, strict=True):
        ours, kept = dict(found), dict(stored_row(specimen))
        assert ours.pop("specimen") == kept.pop("specimen"), stale
        assert ours == approx(kept, rel=validation.DRIFT), stale


@pytest.mark.parametrize("name", PAPERS)
def test_every_published_table_holds(name, checks):
    assert any(check.share for check in checks[name])
    assert [check.quantity for check in checks[name] if not check.passed] == []


def test_every_value_of_the_aisi_manual_is_met_explained_or_listed_as_not_covered(checks):
    met, explained, _, punched, _, missing = checks["aisi-manual"]
    counts = [len(check.pairs) for check in (met, explained, punched)]
    assert (*counts, missing.note.count("\n- ")) == (39, 1, 3, 1)


def test_the_validation_page_is_current(checks):
    """A figure may differ by one in its last digit, as round-off does between machines."""
    text = "\n".join([PREFACE, *(validation.markdown(PAPERS[n], checks[n]) for n in PAPERS)])
    ours, written = (
        NUMBER.split(re.sub(r" +|--+", "", page)) for page in (text, PAGE.read_text("utf-8"))
    )
    stale = "run cfslib validate -o docs/validation.md"
    assert ours[::2] == written[::2], stale
    for a, b in zip(ours[1::2], written[1::2], strict=True):
        decimals = max(len(figure.partition(".")[2]) for figure in (a, b))
        assert float(a) == approx(float(b), abs=1.01 * 10**-decimals if decimals else 0), stale


def test_validate_passes_and_fails_once_a_method_drifts(monkeypatch, capsys):
    rows = stored_rows("ma2022")
    monkeypatch.setattr(validation, "derive", lambda source, jobs: rows)
    assert main(["validate", "--only", "ma2022"]) == 0
    assert "FAIL" not in capsys.readouterr().out
    rows = [{**row, "as4100": 1.002 * row["as4100"]} for row in rows]
    assert main(["validate", "--only", "ma2022"]) == 1
    assert "Widest gaps" in capsys.readouterr().out
