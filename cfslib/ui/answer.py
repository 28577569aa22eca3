"""The card at the top of a page: the strength, what governs it, by which method, and warnings."""

import math
from collections.abc import Iterable
from dataclasses import replace

from cfslib.design.method import Kind, Result
from cfslib.design.table import METHODS
from cfslib.loads import Load
from cfslib.ui.actions import measure
from cfslib.ui.markup import Html, join, symbol, tag
from cfslib.ui.theme import MODE_COLOURS, mode_label
from cfslib.units import Quantity, System, show

_CAUTIONS: dict[object, str] = {
    "proposal": "Research proposal, not a code rule",
    "limit state": "One limit state, not the member's strength",
}
_FORMATS = {"ASD": "ASD allowable", "design": "Design strength"}


def status_badge(is_code: bool | Kind) -> Html:
    """Whether a method may be designed to. It takes a method's `kind`, or True for a code rule."""
    if is_code in (True, "code"):
        return tag("span", "Code rule", class_="cfs-badge")
    return tag("span", _CAUTIONS[is_code or "proposal"], class_="cfs-badge cfs-proposal")


def answer_card(
    label: str,
    value: str,
    *,
    governs: str,
    method: str,
    is_code: bool | Kind,
    facts: Iterable[tuple[str, str]] = (),
    warnings: Iterable[str] = (),
    assumptions: Iterable[str] = (),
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
    card = tag("div", main, beside, class_="cfs-card")
    return join(card, warning_list(warnings), assumption_list(assumptions))


def warning_list(warnings: Iterable[str]) -> Html | None:
    items = [tag("li", warning) for warning in warnings]
    return tag("ul", *items, class_="cfs-warnings", aria_label="Warnings") if items else None


def assumption_list(assumptions: Iterable[str]) -> Html | None:
    items = [tag("li", assumption) for assumption in assumptions]
    listed = tag("ul", *items, aria_label="Assumptions")
    return tag("div", tag("b", "Assumptions"), listed, class_="cfs-assumed") if items else None


def format_title(name: str) -> str:
    """The heading of one of a result's available strengths."""
    return _FORMATS.get(name, f"{name} design")


def nominal_card(
    result: Result, name: str, value: str, facts: Iterable[tuple[str, str]], remark: str = ""
) -> Html:
    """The card for a nominal strength whose symbol is `name`, by the result's own method."""
    entry, mode = METHODS[result.method], result.governs
    buckling = " buckling" * any(kind in mode for kind in MODE_COLOURS)
    return answer_card(
        join("Nominal strength ", symbol(name) if name else None),
        value,
        governs=f"{mode[:1].upper()}{mode[1:]}{buckling} governs{'. ' * bool(remark)}{remark}",
        method=entry.source if entry.title in entry.source else f"{entry.title}: {entry.source}",
        is_code=entry.kind,
        facts=facts,
        warnings=result.warnings,
        assumptions=result.assumptions,
    )


def strength_card(
    result: Result, load: Load | None = None, method: str = "", units: System = "SI"
) -> Html:
    """The card for what `cfslib.strength` gave.

    The result names its own load and method. `load` and `method` serve one that was built by hand.
    """
    if not result.method:
        result = replace(result, load=load or result.load, method=method)
    load = result.load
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
    return nominal_card(result, name, action.show(result.factor, units), facts)


def _usage(factor: float) -> Html:
    """The load as a share of a strength, rounded up so that an overload never reads as 100 %."""
    if factor <= 1e-6:
        return tag("small", "overloaded", class_="cfs-over")
    text = f"{math.ceil(100 / factor)} % used"
    if factor < 1:
        return tag("small", f"{text}: overloaded", class_="cfs-over")
    return tag("small", text)
