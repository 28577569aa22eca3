"""The card at the top of a page: the strength, what governs it, by which method, and warnings."""

import math
from collections.abc import Iterable

from cfslib.design.method import Result
from cfslib.design.table import METHODS
from cfslib.loads import Load
from cfslib.ui.actions import measure
from cfslib.ui.markup import Html, join, symbol, tag
from cfslib.ui.theme import MODE_COLOURS, mode_label
from cfslib.units import Quantity, System, show

_FORMATS = {"ASD": "ASD allowable", "design": "Design strength"}


def status_badge(is_code: bool) -> Html:
    """Whether a method may be designed to, or is so far only published."""
    if is_code:
        return tag("span", "Code rule", class_="cfs-badge")
    return tag("span", "Research proposal, not a code rule", class_="cfs-badge cfs-proposal")


def answer_card(
    label: str,
    value: str,
    *,
    governs: str,
    method: str,
    is_code: bool,
    facts: Iterable[tuple[str, str]] = (),
    warnings: Iterable[str] = (),
) -> Html:
    """`value` is written with its unit. `facts` are (name, value) pairs set beside it."""
    main = tag(
        "div",
        tag("p", label, class_="cfs-eyebrow"),
        tag("p", value, class_="cfs-headline"),
        tag("p", mode_label(governs), class_="cfs-governs"),
    )
    pairs = (tag("div", tag("dt", name), tag("dd", fact)) for name, fact in facts)
    source = tag("p", status_badge(is_code), " ", method, class_="cfs-method")
    beside = tag("div", tag("dl", *pairs, class_="cfs-facts"), source)
    items = [tag("li", warning) for warning in warnings]
    return join(
        tag("div", main, beside, class_="cfs-card"),
        tag("ul", *items, class_="cfs-warnings", aria_label="Warnings") if items else None,
    )


def format_title(name: str) -> str:
    """The heading of one of a result's available strengths."""
    return _FORMATS.get(name, f"{name} design")


def nominal_card(
    result: Result, method: str, name: str, value: str, facts: Iterable[tuple[str, str]]
) -> Html:
    """The card for a nominal strength whose symbol is `name`, by a method of the table."""
    entry, mode = METHODS[method], result.governs
    return answer_card(
        join("Nominal strength ", symbol(name) if name else None),
        value,
        governs=f"{mode[:1].upper()}{mode[1:]}{' buckling' * (mode in MODE_COLOURS)} governs",
        method=entry.source if entry.title in entry.source else f"{entry.title}: {entry.source}",
        is_code=entry.kind == "code",
        facts=facts,
        warnings=result.warnings,
    )


def strength_card(result: Result, load: Load, method: str, units: System = "SI") -> Html:
    """The card for what `cfslib.strength` gave, with the method's entry in the table of methods."""
    action = measure(load)
    facts = [
        (format_title(name), join(action.show(factor, units), _usage(factor)))
        for name, factor in result.available.items()
    ]
    sizes: list[tuple[str, float, Quantity]] = [
        ("P", load.P, "force"),
        ("Mx", load.Mx, "moment"),
        ("My", load.My, "moment"),
    ]
    parts = [f"{n} = {show(result.factor * size, kind, units)}" for n, size, kind in sizes if size]
    if len(parts) > 1:
        facts.append(("At the nominal strength", tag("small", ", ".join(parts))))
    name = f"{action.symbol}_n" if action.symbol else ""
    return nominal_card(result, method, name, action.show(result.factor, units), facts)


def _usage(factor: float) -> Html:
    """The load as a share of a strength, rounded up so that an overload never reads as 100 %."""
    if factor <= 1e-6:
        return tag("small", "overloaded", class_="cfs-over")
    text = f"{math.ceil(100 / factor)} % used"
    if factor < 1:
        return tag("small", f"{text}: overloaded", class_="cfs-over")
    return tag("small", text)
