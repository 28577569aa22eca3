"""The lightest of several sections that carries a load."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice, product
from typing import Any, TypeVar

import numpy as np

from cfslib.design.case import available
from cfslib.design.method import Result
from cfslib.design.registry import strength
from cfslib.errors import InputError
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.parallel import Progress
from cfslib.sections.catalogue import CATALOGUES, catalogued, designators, entry, stud_designators
from cfslib.sections.section import Section
from cfslib.shown import Shown

T = TypeVar("T")
DENSITY = 7850.0  # kg/m³
MAX_SECTIONS = 5000


@dataclass(frozen=True)
class Trial:
    """`mass` is in kg/m, and `reserve` is the design strength over the load."""

    name: str
    mass: float
    reserve: float
    governs: str
    warnings: tuple[str, ...]
    result: Result = field(repr=False, compare=False)


@dataclass(frozen=True)
class Ranking(Shown):
    """Every section that was checked, and why each of the `skipped` could not be."""

    trials: tuple[Trial, ...] = field(repr=False)
    skipped: Mapping[str, str] = field(repr=False)

    @property
    def adequate(self) -> list[Trial]:
        """Those that carry the load, lightest first; at equal weight, strongest first."""
        carrying = (trial for trial in self.trials if trial.reserve >= 1)
        return sorted(carrying, key=lambda trial: (round(trial.mass, 9), -trial.reserve))

    @property
    def best(self) -> Trial | None:
        return next(iter(self.adequate), None)

    def __repr__(self) -> str:
        return f"Ranking(best={self.best}, of {len(self.trials)})"


def lightest(
    member: Member,
    load: Load,
    sections: Mapping[str, Section] | Iterable[Section | str] | str | None = None,
    method: str = "dsm",
    *,
    format: str = "",
    progress: Progress | None = None,
    **options: Any,
) -> Ranking:
    """Try each of `sections` in the place of `member`'s own, under `load` (N and N·mm).

    They are sections, designators or a dict of sections by name; by default, the SFIA studs.
    They take `member`'s steel, unless a designator has a grade after it. `sections` may instead
    name a catalogue, as `designators` does, and each size then comes in its usual grade.
    `method` and `options` are as in `strength`. `format` is "ASD" or "LSD" in place of LRFD, and
    `progress(fraction, text)` is told how far it has come.

    The ranking has `best` (None if none will do), `adequate`, `trials` and `skipped`. A trial has
    `name`, `mass` in kg/m, `reserve` (design strength over load), `warnings` and `result`.

    >>> stud = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=2400)
    >>> cfs.lightest(stud, cfs.Load(P=20e3), ["600S162-54", "600S162-68", "600S200-54"]).best.name
    '600S200-54'
    """
    if member.restraints or any(options.get(name) for name in ("Pn", "Mnx", "Mny")):
        raise InputError("member", "restraints and given strengths belong to one section")
    whole = isinstance(sections, str) and sections in CATALOGUES
    if isinstance(sections, str | Section) and not whole:
        cause = f"must be a list of sections or of designators, or one of {', '.join(CATALOGUES)}"
        raise InputError("sections", cause)
    given = stud_designators() if sections is None else sections
    given = designators(given) if isinstance(given, str) else given
    pairs = given.items() if isinstance(given, Mapping) else map(_named, given)
    named = dict(islice(pairs, MAX_SECTIONS + 1))
    if not 0 < len(named) <= MAX_SECTIONS:
        raise InputError("sections", f"give 1 to {MAX_SECTIONS:,}")

    def check(candidate: Section | str) -> Result:
        section, steel = candidate, member.steel
        if isinstance(candidate, str):
            found = entry(candidate)
            section, steel = found.section, found.steel if whole or found.graded else steel
        assert isinstance(section, Section)
        return strength(replace(member, section=section, steel=steel), load, method, **options)

    ranking = rank(named, check, format, progress=progress)
    if not ranking.trials:
        raise InputError("sections", f"none can be checked: {next(iter(ranking.skipped.values()))}")
    return ranking


def rank(
    candidates: Mapping[str, T],
    check: Callable[[T], Result],
    form: str = "",
    demand: float = 1.0,
    progress: Progress | None = None,
) -> Ranking:
    """The load to carry is `demand` times the one that `check` applies."""
    trials, skipped = [], {}
    for done, (name, candidate) in enumerate(candidates.items()):
        if progress:
            progress(done / len(candidates), f"Section {done + 1} of {len(candidates)}")
        try:
            result = check(candidate)
        except InputError as error:  # It cannot be made, or the method does not cover it.
            skipped[name] = str(error)
            continue
        assert result.member is not None
        mass = mass_of(result.member.section)
        reserve = available(result, form)[1] / demand
        trials.append(Trial(name, mass, reserve, result.governs, result.warnings, result))
    return Ranking(tuple(trials), skipped)


def mass_of(section: Section) -> float:
    """In kg/m."""
    return section.properties.A * 1e-6 * DENSITY


def round_sizes(spans: Iterable[tuple[float, float]], steps: int) -> Iterator[tuple[float, ...]]:
    """Every combination of `steps` sizes in each span, to three figures."""
    spaced = (np.linspace(low, high, steps) for low, high in spans)
    return product(*(sorted({float(f"{size:.3g}") for size in sizes}) for sizes in spaced))


def _named(section: Section | str) -> tuple[str, Section | str]:
    if isinstance(section, str):
        catalogued(section)  # A name that is not known is a mistake, not a section to skip.
        return section, section
    if not isinstance(section, Section):
        raise InputError("sections", f"must hold sections or designators, not {section!r:.40}")
    sizes = ", ".join(f"{name} {size:g}" for name, size in section.dimensions.items())
    return f"{section.shape} ({sizes or f'A {section.properties.A:.8g}'})", section
