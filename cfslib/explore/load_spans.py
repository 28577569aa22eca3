"""A load-span table, as makers print them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from cfslib.design.spans.check import FORMATS, USUAL_DEFLECTION, check_span, deflection_load
from cfslib.errors import InputError, one_of, positive
from cfslib.explore.lightest import DENSITY
from cfslib.parallel import Progress
from cfslib.sections.catalogue import CATALOGUES, designators, entry
from cfslib.shown import Shown
from cfslib.span import LineLoad, Span

MAX_CELLS = 5000


class Capacity(NamedTuple):
    """Uniform loads on the top flange, in N/mm: the design strength `down` and `up`, with what
    governs each, and the service load that reaches the limit on `deflection`.
    """

    down: float
    up: float
    deflection: float
    governs_down: str
    governs_up: str
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class LoadSpanTable(Shown):
    """`table[name, length]` is a `Capacity`. One that cannot be checked is in `skipped` instead."""

    lengths: tuple[float, ...]
    format: str
    deflection: float
    masses: Mapping[str, float] = field(repr=False)  # kg/m, by name
    cells: Mapping[tuple[str, float], Capacity] = field(repr=False)
    skipped: Mapping[tuple[str, float], str] = field(repr=False)

    def __getitem__(self, key: tuple[str, float]) -> Capacity:
        return self.cells[key]


def load_span_table(
    span: Span,
    sections: str | Iterable[str],
    lengths: Iterable[float],
    format: str = "LRFD",
    *,
    deflection: float = USUAL_DEFLECTION,
    progress: Progress | None = None,
) -> LoadSpanTable:
    """The uniform load that each of `sections` carries at each of `lengths`, built like `span`.

    `sections` are designators or a catalogue's name, each in its usual grade. `span` is stretched,
    with its braces, until its longest span is each length in mm; its own loads are ignored.
    `format` and `deflection` are as in `check_span`, and `progress` as in `lightest`.

    `table[name, length]` has `down`, `up` and `deflection` in N/mm, `governs_down`, `governs_up`
    and `warnings`. The load covers every span, and includes the member's own weight.

    >>> roof = cfs.Sheathing("top", kx=6.7, kphi=1000)
    >>> span = cfs.Span(cfs.catalogued("Z20015"), cfs.Steel(450), [6000], sheathing=roof)
    >>> round(cfs.load_span_table(span, ["Z20015"], [6000])["Z20015", 6000].down, 1)
    2.1
    """
    if not isinstance(span, Span):
        raise InputError("span", f"must be a Span, not {span!r:.40}")
    one_of("format", format, FORMATS)
    limit = positive("deflection", deflection)
    if isinstance(sections, str):
        sections = designators(one_of("sections", sections, CATALOGUES))
    entries = {name: entry(name) for name in islice(sections, MAX_CELLS + 1)}
    spans = tuple(positive("lengths", length) for length in islice(lengths, MAX_CELLS + 1))
    if not 0 < len(entries) * len(spans) <= MAX_CELLS:
        raise InputError("sections", f"with the lengths, they must make 1 to {MAX_CELLS:,} cells")
    cells, skipped = {}, {}
    for done, (name, found) in enumerate(entries.items()):
        if progress:
            progress(done / len(entries), f"Section {done + 1} of {len(entries)}")
        for length in spans:
            ratio = length / max(span.lengths)
            stretched, braces = (
                [ratio * z for z in sizes] for sizes in (span.lengths, span.braces)
            )
            try:
                own = replace(
                    span,
                    section=found.section,
                    steel=found.steel,
                    lengths=stretched,
                    braces=braces,
                    loads=(),
                )
                cells[name, length] = _capacity(own, format, limit)
            except InputError as error:
                skipped[name, length] = str(error)
    if not cells:
        raise InputError("sections", f"none can be checked: {next(iter(skipped.values()))}")
    masses = {name: e.section.properties.A * 1e-6 * DENSITY for name, e in entries.items()}
    return LoadSpanTable(spans, format, limit, masses, cells, skipped)


def _capacity(span: Span, format: str, limit: float) -> Capacity:
    down, up = (check_span(replace(span, loads=[LineLoad(w, "top")]), format) for w in (1, -1))
    warnings = tuple(dict.fromkeys([*down.warnings, *up.warnings]))
    strengths = 1 / down.utilisation, 1 / up.utilisation
    return Capacity(*strengths, deflection_load(span, limit), down.governs, up.governs, warnings)
