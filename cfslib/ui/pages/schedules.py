"""The inputs, the answer and the panels of the page on schedules."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cfslib.design.case import utilisation
from cfslib.design.registry import METHODS, cached
from cfslib.display.actions import measure
from cfslib.display.cards import Card, assumption_list
from cfslib.display.charts import Figure, axis, chart
from cfslib.display.markup import Html, join, note, table, tag
from cfslib.display.theme import SERIES, STEEL, mode_label
from cfslib.files import schedule
from cfslib.files.columns import read_table
from cfslib.files.designs import pack, unpack
from cfslib.files.grid import write_csv, write_xlsx
from cfslib.files.raw import MB
from cfslib.files.schedule import Outcome
from cfslib.parallel import page_jobs
from cfslib.ui.frame.dashboard import Dashboard
from cfslib.ui.frame.fields import Choice, Group, State, Upload
from cfslib.ui.frame.panel import Button, File, Panel
from cfslib.ui.frame.waiting import progress
from cfslib.units import System

MAX_ROWS, MAX_BYTES = 10_000, 2 * MB
_LISTED = 200
_MARKS = {"code": "", "proposal": "*", "limit state": "†"}


class Checked(NamedTuple):
    outcomes: list[Outcome]
    notes: list[str]
    show: str = "all"


def _take(name: str, data: bytes) -> tuple[State, str]:
    count = len(read_table(data, MAX_ROWS).rows)
    return {"schedule.file": pack(name, data)}, f"Read {count:,} rows from {name}."


def _example() -> str:
    return pack("The template's example", write_csv(schedule.template()))


INPUTS = Group(
    "Schedule",
    [
        Upload(
            "schedule.file",
            "Your members, as CSV or XLSX",
            _example(),
            _take,
            accept=".csv,.tsv,.txt,.xlsx",
            limit=MAX_BYTES,
            hint=f"One row a member, with units in the headers: start from the template. Up to "
            f"{MAX_ROWS:,} rows and {MAX_BYTES // MB} MB. Allow a minute for each thousand.",
        )
    ],
)


@cached(2)
def _checked(packed: str) -> Checked:
    members = read_table(unpack(packed, MAX_BYTES), MAX_ROWS)
    return Checked(schedule.check(members, page_jobs(len(members.rows)), progress), members.notes)


def check(state: State) -> Checked:
    return _checked(state["schedule.file"])._replace(show=state["view.rows"])


def answer(checked: Checked, units: System) -> Card:
    outcomes = checked.outcomes
    adequate = sum(outcome.status == "ok" for outcome in outcomes)
    problems = [outcome.problem for outcome in outcomes if outcome.error]
    more = [f"{len(problems) - 5:,} more rows have errors."] * (len(problems) > 5)
    return Card(
        "Design strength against the load of each row",
        f"{adequate:,} of {len(outcomes):,} members are adequate",
        schedule.tally(outcomes),
        alarming=adequate < len(outcomes),
        warnings=[*checked.notes, *problems[:5], *more],
    )


def _row(o: Outcome, units: System) -> tuple[object, ...]:
    if o.load is None:
        return o.name, o.row, "", "", "", "", tag("span", o.problem, class_="cfs-over")
    used = f"{utilisation(o.design):.3f}"
    return (
        o.name,
        o.row,
        tag("b", f"{used} overloaded", class_="cfs-over") if o.status != "ok" else used,
        measure(o.load).show(o.design, units),
        mode_label(o.governs),
        f"{o.method}{_MARKS[METHODS[o.method].kind]}, {o.format}",
        " ".join(o.warnings),
    )


def _members(checked: Checked, units: System) -> Html:
    rows = checked.outcomes
    if checked.show == "worst":
        rows = sorted(rows, key=lambda o: -1 if o.error else o.design)
    header = ["Member", "Row", "Utilisation", "Design strength", "Governs", "Method", "Warnings"]
    more = f"The first {_LISTED} of {len(rows):,} are listed here; Results holds them all."
    return join(
        table(header, (_row(o, units) for o in rows[:_LISTED]), numeric=(1, 2, 3)),
        note(more) if len(rows) > _LISTED else None,
    )


def _assumed(checked: Checked, units: System) -> Html | None:
    return assumption_list(schedule.assumptions(checked.outcomes)[:_LISTED])


def _spread(checked: Checked, units: System) -> Figure | None:
    used = [min(utilisation(o.design), 1.55) for o in checked.outcomes if not o.error]
    if not used:
        return None
    counts, edges = np.histogram(used, np.arange(17) / 10 + 1e-9)
    middles = np.round(edges[:-1] + 0.05, 2)
    colours = [STEEL if x < 1 else SERIES[1] for x in middles]
    bars = {"type": "bar", "x": middles, "y": counts, "marker": {"color": colours}}
    across = axis("Utilisation; the last bar holds all over 1.5", span=(0, 1.6))
    return chart([bars], across, axis("Members") | {"dtick": max(1, int(counts.max()) // 5)}, 240)


def downloads(
    label: str, name: str, rows: Callable[..., Iterable[Sequence[object]]]
) -> list[Button]:
    """A button for each format. `rows(result, units)` gives the table."""
    return [
        Button(f"{label} (XLSX)", lambda r, u: File(f"{name}.xlsx", write_xlsx(rows(r, u), label))),
        Button(f"{label} (CSV)", lambda r, u: File(f"{name}.csv", write_csv(rows(r, u)))),
    ]


PANELS = (
    Panel(
        "Members",
        _members,
        width=12,
        controls=[
            Choice("view.rows", "Order", "all", {"all": "As in the file", "worst": "Worst first"})
        ],
        buttons=[
            *downloads("Results", "results", lambda c, units: schedule.results(c.outcomes, units)),
            *downloads("Template", "schedule", lambda _, units: schedule.template(units)),
        ],
        caption="Utilisation is the load over the design strength. Give factored loads, or service "
        "loads for ASD. * marks a research proposal, and † one limit state alone.",
    ),
    Panel("What these results take for granted", _assumed, width=12),
    Panel("How hard the members work", _spread, width=12),
)


def dashboard(panels: Sequence[Panel] = ()) -> Dashboard:
    return Dashboard(
        "schedules", inputs=[INPUTS], compute=check, answer=answer, panels=[*PANELS, *panels]
    )
