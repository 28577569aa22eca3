"""Any method against any specimens: published ones, or a researcher's own."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple

from cfslib.design.registry import METHODS, cached, is_built_in
from cfslib.errors import one_of
from cfslib.evidence.paper import AS_PUBLISHED, pure_options
from cfslib.evidence.predictions import predict, predicted
from cfslib.evidence.sources import SOURCES
from cfslib.evidence.specimen import Specimen
from cfslib.evidence.statistics import Statistics
from cfslib.member import Member
from cfslib.parallel import Progress, spread


class Compared(NamedTuple):
    """`predicted` is in the units of the specimen's `measured`."""

    specimen: Specimen
    predicted: float

    @property
    def ratio(self) -> float:
        return self.specimen.measured / self.predicted


@dataclass(frozen=True)
class Comparison:
    """`refused` gives each specimen that the method cannot predict, with the reason."""

    results: tuple[Compared, ...]
    refused: tuple[tuple[Specimen, str], ...] = ()

    @classmethod
    def of(
        cls,
        specimens: Sequence[Specimen],
        predictions: Iterable[float | str],
        progress: Progress | None = None,
    ) -> "Comparison":
        results, refused = [], []
        for done, (specimen, found) in enumerate(zip(specimens, predictions, strict=True)):
            if progress and done % 5 == 0:
                progress(done / len(specimens), f"Predicting {done + 1} of {len(specimens)}")
            if isinstance(found, str):
                refused.append((specimen, found))
            else:
                results.append(Compared(specimen, found))
        return cls(tuple(results), tuple(refused))

    @property
    def statistics(self) -> Statistics:
        return Statistics.of(result.ratio for result in self.results)


def compare(
    specimens: Sequence[Specimen],
    method: str,
    options: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
    jobs: int | None = 1,
) -> Comparison:
    """A `method`, with its `options`, against any `specimens`: a comparison as in `against`.

    Each is predicted afresh, on up to `jobs` processes.

    >>> evidence.compare(evidence.specimens("ma2022")[:5], "aisc360").statistics.n
    5
    """
    tasks = [
        (s.member, s.load, pure_options(method, s.row.get("options", {})) | dict(options or {}))
        for s in specimens
    ]
    jobs = jobs if is_built_in(method) else 1  # Another process would not know a user's method.
    return Comparison.of(specimens, spread(partial(_predict, method), tasks, jobs), progress)


def _predict(method: str, task: tuple[Any, ...]) -> float | str:
    member, load, options = task
    return predict(member, load, method, options)


def against(
    source: str, method: str, variant: str = "", progress: Progress | None = None
) -> Comparison:
    """Any `method` against the results of a `source`: by default, or in a `variant` such as "as
    published".

    The comparison has `statistics`, `results` (each with `specimen`, `predicted` in N or N·mm, and
    `ratio`) and those that the method `refused`. `progress(fraction, text)` is told how far it has
    come.

    >>> round(evidence.against("chen2019", "chen-csm").statistics.mean, 2)
    1.04
    """
    paper = SOURCES[one_of("source", source, SOURCES)]
    one_of("variant", variant, ["", *paper.variants])
    one_of("method", method, METHODS)
    return _against(source, method, variant, None if _is_stored(source, method) else progress)


@cached(128)
def _against(source: str, method: str, variant: str, progress: Progress | None) -> Comparison:
    paper = SOURCES[source]
    found = (predicted(s, method, paper.options(s, method, variant)) for s in paper.specimens())
    return Comparison.of(paper.specimens(), found, progress)


def _is_stored(source: str, method: str) -> bool:
    return method in SOURCES[source].methods


def stored(source: str, method: str, as_published: bool = False) -> Comparison | None:
    """From the predictions that ship with the package, if they include this method.

    `as_published` is all that the paper did, which may be more than the option of that name.
    """
    if not _is_stored(one_of("source", source, SOURCES), method):
        return None
    return against(source, method, AS_PUBLISHED * as_published)


def methods_for(specimens: Sequence[Specimen]) -> list[str]:
    members = {specimen.member for specimen in specimens}
    return [name for name, method in METHODS.items() if any(map(method.applies, members))]


def rivals(source: str) -> list[str]:
    """The methods to rank on a paper's results: its own, then those that a user has registered."""
    paper = SOURCES[source]
    added = [name for name in methods_for(paper.specimens()) if not is_built_in(name)]
    return list(dict.fromkeys([*paper.methods, *added]))


def wall_slenderness(member: Member) -> float:
    """The greatest overall dimension over the thickness."""
    sizes = member.section.dimensions
    widest = max(sizes.get(name, 0) for name in ("depth", "width", "D", "B"))
    return (widest or member.section.sharp.size) / member.section.t


@lru_cache(maxsize=4096)
def member_slenderness(member: Member) -> float:
    """KL/r about y."""
    return member.effective_lengths[1] / member.section.properties.ry


def _bending_share(specimen: Specimen) -> float:
    load, p = specimen.load, specimen.member.section.properties
    bending = abs(load.Mx) / p.Sx + abs(load.My) / p.Sy
    return bending / (bending + abs(load.P) / p.A)


VARIABLES: dict[str, tuple[str, Callable[[Specimen], float]]] = {
    "wall": ("Depth over thickness", lambda s: wall_slenderness(s.member)),
    "length": ("Slenderness KL/ry", lambda s: member_slenderness(s.member)),
    "bending": ("Bending's share of the stress", _bending_share),
    "fy": ("Yield stress (MPa)", lambda s: s.member.steel.fy),
}


@dataclass(frozen=True)
class Subset:
    """The specimens of one `origin` ("test", "FE"), whose `variable` is above `low` and up to
    `high`.

    A variable is "wall" (depth over thickness), "length" (KL/ry), "bending" (its share of the
    stress) or "fy" (MPa). `group` is a whole group, or part of a name in which numbers are whole:
    "ey10" is not "ey100".

    >>> sum(s in evidence.Subset(origin="test") for s in evidence.specimens("chen2019"))
    10
    """

    origin: str = "all"
    group: str = ""
    variable: str = "wall"
    low: float | None = None
    high: float | None = None

    def __post_init__(self) -> None:
        one_of("origin", self.origin, ("all", "test", "FE"))
        one_of("variable", self.variable, VARIABLES)

    def __contains__(self, specimen: Specimen) -> bool:
        if self.origin not in ("all", specimen.origin) or not self._names(specimen):
            return False
        if self.low is None and self.high is None:
            return True
        value = VARIABLES[self.variable][1](specimen)
        return (self.low is None or value > self.low) and (self.high is None or value <= self.high)

    def _names(self, specimen: Specimen) -> bool:
        text = self.group.strip().lower()
        before = r"(?<!\d)(?<!\d\.)" if text[:1].isdigit() else ""
        after = r"(?!\.?\d)" if text[-1:].isdigit() else ""
        part = re.search(before + re.escape(text) + after, specimen.name.lower())
        return text == specimen.group.lower() or bool(part)
