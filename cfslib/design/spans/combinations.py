"""Combinations of dead, live, snow and wind load."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations as subsets
from typing import NamedTuple

from cfslib.span import CASES, EndMoments, LineLoad, PointLoad, Span, SpanLoad

# Factors on dead, live, snow and wind load.
_FACTORS: dict[str, list[tuple[float, ...]]] = {
    "LRFD": [  # ASCE 7-16 2.3.1
        (1.4, 0, 0, 0),
        (1.2, 1.6, 0.5, 0),
        (1.2, 1.0, 1.6, 0),
        (1.2, 0, 1.6, 0.5),
        (1.2, 1.0, 0.5, 1.0),
        (0.9, 0, 0, 1.0),
    ],
    "ASD": [  # ASCE 7-16 2.4.1
        (1, 1, 0, 0),
        (1, 0, 1, 0),
        (1, 0, 0, 0.6),
        (1, 0.75, 0.75, 0.45),
        (0.6, 0, 0, 0.6),
    ],
    "LSD": [  # National Building Code of Canada 2015, Table 4.1.3.2-A
        (1.4, 0, 0, 0),
        *(
            (dead, *others)
            for dead in (1.25, 0.9)
            for others in (
                (1.5, 1.0, 0),
                (1.5, 0, 0.4),
                (1.0, 1.5, 0),
                (0, 1.5, 0.4),
                (0.5, 0, 1.4),
                (0, 0.5, 1.4),
            )
        ),
    ],
    "nominal": [(1, 1, 1, 1)],
    "service": [(1, 1, 0, 0), (1, 0, 1, 0), (1, 0, 0, 0.6), (1, 0.75, 0.75, 0.45)],
    # Canada's wind load is already at the level of service.
    "service LSD": [(1, 1, 0, 0), (1, 0, 1, 0), (1, 0, 0, 1), (1, 0.75, 0.75, 0.45)],
    "live": [(0, 1, 0, 0)],
}
SOURCES = {"LRFD": "ASCE 7-16 2.3", "ASD": "ASCE 7-16 2.4", "LSD": "NBC 2015 4.1.3.2"}


class Combination(NamedTuple):
    name: str
    loads: tuple[SpanLoad, ...]


def has_cases(span: Span) -> bool:
    return any(load.case for load in span.loads)


def combinations(span: Span, kind: str) -> list[Combination]:
    """Each with any of its variable loads absent, and with live load on alternate and on adjacent
    spans. Loads with no case are one combination, as they stand.
    """
    if not has_cases(span):
        return [Combination("the loads as given", _netted(list(span.loads)))]
    found = []
    for factors in _mixes(span, kind):
        name = " + ".join(
            f"{f:g}{case[0].upper()}" if f != 1 else case[0].upper() for case, f in factors.items()
        )
        for pattern in _patterns(span) if "live" in factors else [None]:
            loads = [
                _scaled(part, factors[load.case])
                for load in span.loads
                if load.case in factors
                for part in (
                    _on(span, load, pattern) if pattern and load.case == "live" else [load]
                )
            ]
            spans = ", ".join(str(index + 1) for index in pattern or ())
            found.append(Combination(name + f", L on span {spans}" * bool(spans), _netted(loads)))
    first = {each.loads: each for each in reversed(found) if each.loads}
    return list(reversed(first.values()))


def _mixes(span: Span, kind: str) -> list[Mapping[str, float]]:
    """A mix that lies between two others, in one factor alone, cannot govern."""
    present = [any(load.case == case and _acts(load) for load in span.loads) for case in CASES]
    mixes = {
        tuple(f * (present[i] and i not in absent) for i, f in enumerate(factors)): None
        for factors in _FACTORS[kind]
        for count in range(4)
        for absent in subsets((1, 2, 3), count)
    }

    def is_between(mix: tuple[float, ...], i: int) -> bool:
        line = [other[i] for other in mixes if other[:i] + other[i + 1 :] == mix[:i] + mix[i + 1 :]]
        return min(line) < mix[i] < max(line)

    kept = (mix for mix in mixes if any(mix) and not any(is_between(mix, i) for i in range(4)))
    return [{case: f for case, f in zip(CASES, mix, strict=True) if f} for mix in kept]


def _patterns(span: Span) -> list[tuple[int, ...] | None]:
    count = len(span.lengths)
    if count == 1:
        return [None]
    alternate = [tuple(range(first, count, 2)) for first in (0, 1)]
    adjacent = [
        tuple(sorted([*range(left, -1, -2), *range(left + 1, count, 2)]))
        for left in range(count - 1)
    ]
    return [None, *(spans for spans in (*alternate, *adjacent) if len(spans) < count)]


def _on(span: Span, load: SpanLoad, pattern: tuple[int, ...]) -> Iterator[SpanLoad]:
    """What is left of `load` on these spans."""
    stretches = [span.joints[index : index + 2] for index in pattern]
    if isinstance(load, LineLoad):
        for left, right in stretches:
            if (start := max(left, load.start)) < (end := min(right, load.end or right)):
                yield replace(load, start=start, end=end)
    elif not isinstance(load, PointLoad) or any(a <= load.z <= b for a, b in stretches):
        yield load


def _sizes(load: SpanLoad) -> dict[str, float]:
    names = (
        ("left", "right")
        if isinstance(load, EndMoments)
        else ("w" if isinstance(load, LineLoad) else "P",)
    )
    return {name: getattr(load, name) for name in names}


def _acts(load: SpanLoad) -> bool:
    return any(_sizes(load).values())


def _resized(load: SpanLoad, sizes: Mapping[str, float]) -> SpanLoad:
    return replace(load, case="", **sizes)  # type: ignore[arg-type]


def _scaled(load: SpanLoad, factor: float) -> SpanLoad:
    return _resized(load, {name: factor * size for name, size in _sizes(load).items()})


def _netted(loads: list[SpanLoad]) -> tuple[SpanLoad, ...]:
    """Loads in one place, added up: it is their sum that presses on a flange or pulls at it."""
    totals: dict[SpanLoad, dict[str, float]] = {}
    for load in loads:
        sizes = _sizes(load)
        total = totals.setdefault(
            _resized(load, dict.fromkeys(sizes, 0.0)), dict.fromkeys(sizes, 0.0)
        )
        for name, size in sizes.items():
            total[name] += size
    return tuple(filter(_acts, (_resized(place, total) for place, total in totals.items())))
