"""A page as a calculation report, and two designs side by side."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from importlib.metadata import version
from typing import Any

from cfslib.display.markup import Html, join, note, table, tag
from cfslib.files.designs import Design
from cfslib.ui.frame.assets import static
from cfslib.ui.frame.fields import Field, Group, State
from cfslib.ui.frame.panel import Panel
from cfslib.units import System

# Even if a user's text escaped its escaping, the report could run nothing and fetch nothing.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_GESTURES = re.compile(r"(?:^|(?<=\. ))(?:Click|Drag|Choose) [^.]*\.\s*")


def written(fields: Iterable[Field], state: State, units: System) -> dict[str, tuple[str, str]]:
    """The label and the value, in words, of each field in view that holds one."""
    shown = (field for field in fields if field.shown(state))
    texts = ((field, field.written(state[field.key], units)) for field in shown)
    return {field.key: (field.label, text) for field, text in texts if text}


def report(
    design: Design,
    topic: str,
    groups: Sequence[Group],
    answer: Html,
    panels: Sequence[tuple[Panel, Mapping[str, Any]]],
    units: System,
) -> tuple[str, list[str]]:
    """The document, with a comment where each figure goes, and those figures for plotly to draw."""
    boxes, figures = [], list[str]()
    for panel, content in panels:
        if "figure" in content:
            body = Html(f"<!--figure {len(figures)}-->")
            figures.append(content["figure"])
        elif "html" in content:
            body = Html(str(content["html"]).replace("<details>", "<details open>"))
        else:
            continue
        settings = written(panel.controls, design.inputs, units).values()
        wide = (
            "html" in content
            and (panel.width >= 6 or "<table" in body)
            and (panel.width == 12 or "<svg" not in body)
        )
        parts = (
            tag("h2", panel.title),
            note("; ".join(f"{label}: {text}" for label, text in settings)),
            body,
            note(_GESTURES.sub("", panel.caption)),
        )
        boxes.append((wide, tag("section", *parts, class_="report-wide" if wide else "report-box")))
    inputs = (
        table([group.title, ""], rows.values(), numeric=[1])
        for group in groups
        if (rows := written(group.fields, design.inputs, units))
    )
    title = design.title or topic
    made = f"{topic} · CFS Workbook {version('cfslib')} · {date.today().isoformat()}"
    main = tag(
        "main",
        tag("header", tag("h1", title), note(made)),
        tag("p", design.notes, class_="report-notes") if design.notes else None,
        tag("section", tag("h2", "Result"), answer, class_="report-answer"),
        tag("section", tag("h2", "Inputs"), tag("div", *inputs, class_="report-inputs")),
        *(box for _, box in sorted(boxes, key=lambda box: box[0])),
        note("The engineer who uses these results remains responsible for them."),
        class_="cfs report",
    )
    head = join(
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
        Html(f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'),
        tag("title", title),
        tag("style", Html(static("content.css", "report.css"))),
    )
    document = tag("html", tag("head", head), tag("body", main), lang="en")
    return f"<!DOCTYPE html>\n{document}", figures


def side_by_side(
    groups: Sequence[Group], states: Sequence[State], cards: Sequence[Html], units: System
) -> Html:
    """The pinned design, then the present one, and the inputs in which they differ."""
    fields = [field for group in groups for field in group.fields]
    before, after = (written(fields, state, units) for state in states)
    rows = [
        (label, *(side.get(key, ("", "–"))[1] for side in (before, after)))
        for key, (label, _) in (before | after).items()
        if before.get(key) != after.get(key)
    ]
    sides = (
        tag("div", tag("h3", name), card)
        for name, card in zip(("Pinned", "Now"), cards, strict=True)
    )
    changes = table(["Input", "Pinned", "Now"], rows, numeric=(1, 2))
    same = note("Change an input to compare it with the pinned design.")
    return join(tag("div", *sides, class_="cfs-sides"), changes if rows else same)
