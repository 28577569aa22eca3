"""All that the workbook needs to know of a publication. Its module declares one `Paper`."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cfslib.design.registry import METHODS, default_options
from cfslib.evidence.published import Row
from cfslib.evidence.reliability import paper_calibration
from cfslib.evidence.specimen import Specimen
from cfslib.evidence.statistics import Statistics
from cfslib.loads import Load
from cfslib.member import Member

AS_PUBLISHED, FIRST_ORDER = "as published", "first-order"
PURE = ("Pn", "Mnx", "Mny")  # the options by which a method is given strengths under one action
TWIN = 0.01  # by which each size of a twin may differ

Marks = Callable[[Member, Load], Sequence[float]]


class Pair(NamedTuple):
    name: str
    ours: float
    theirs: float


@dataclass(frozen=True)
class Check:
    """At least `share` of the pairs must agree within `tolerance`. With no share, they are shown
    and counted, but not judged.
    """

    source: str
    quantity: str
    pairs: Sequence[Pair]
    tolerance: float
    share: float = 1.0
    relative: bool = True
    note: str = ""

    def gap(self, pair: Pair) -> float:
        return pair.ours / pair.theirs - 1 if self.relative else pair.ours - pair.theirs

    @property
    def agreeing(self) -> int:
        return sum(abs(self.gap(pair)) <= self.tolerance for pair in self.pairs)

    @property
    def passed(self) -> bool:
        return not self.share or self.agreeing >= max(self.share * len(self.pairs), 1)


@dataclass(frozen=True)
class Likeness:
    """How a member is matched with a paper's specimens."""

    shape: str
    identity: Marks  # what a twin shares besides its section
    proportions: Marks  # what a like specimen shares roughly, besides its yield stress
    stresses: Marks  # the peak stress from each action


@dataclass(frozen=True, eq=False)
class Paper:
    """One that prints no strengths has only `checks`, which set our numbers beside its own."""

    name: str
    credit: str
    subject: str
    checks: Callable[[Sequence[Row]], Iterable[Check]]  # given a row of predictions a specimen
    specimens: Callable[[], tuple[Specimen, ...]] = tuple
    likeness: Likeness | None = None
    methods: tuple[str, ...] = ()  # whose predictions are stored
    first_method: str = "dsm"  # that the page on evidence opens with
    # The options of each stored set of predictions, besides the default. One is the paper's way.
    variants: Mapping[str, Mapping[str, Any]] = field(
        default_factory=lambda: {AS_PUBLISHED: {"as_published": True}}
    )
    extras: Callable[[Specimen], Mapping[str, float]] = lambda specimen: {}  # stored with them
    pure_strengths: Callable[[Specimen], Mapping[str, float]] = lambda specimen: {}
    pure_caveat: str = ""  # to stand beside whatever rests on `pure_strengths`
    caveat: str = ""  # to stand beside any of its results

    def options(self, specimen: Specimen, method: str, variant: str = "") -> dict[str, Any]:
        """As published, a method that takes pure strengths gets the paper's."""
        if not variant:
            return {}
        pure = self.pure_strengths(specimen) if variant == AS_PUBLISHED else {}
        return {**self.variants[variant], **pure_options(method, pure)}

    def lends_pure_strengths(self, method: str, variant: str) -> bool:
        return bool(self.options(self.specimens()[0], method, variant).keys() & PURE)


def column_name(method: str, variant: str = "") -> str:
    """The heading of a method's predictions."""
    return f"{method} {variant}".strip()


def pure_options(method: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """`options`, less any pure strengths that this method cannot be given."""
    return {k: v for k, v in options.items() if k not in PURE or k in default_options(method)}


def is_twin(ours: tuple[Member, Load], theirs: tuple[Member, Load], identity: Marks) -> bool:
    """Whether these are one member: in section and in `identity`, within `TWIN`."""
    a, b = (member.section for member, _ in (ours, theirs))
    if a.shape != b.shape or a.dimensions.keys() != b.dimensions.keys():
        return False
    if ours[0].restraints or ours[0].holes:
        return False
    sizes = [(size, b.dimensions[name]) for name, size in a.dimensions.items()]
    sizes += zip(identity(*ours), identity(*theirs), strict=True)
    return all(abs(size - printed) <= TWIN * printed for size, printed in sizes)


@dataclass(frozen=True)
class Summary:
    """A paper's table of each method's mean, COV and β; `printed` takes a method and a group."""

    title: str
    printed: Callable[[str, str], Row]
    specimens: Sequence[Specimen]
    predictions: Sequence[Row]

    def checks(
        self, methods: Sequence[str], limits: Sequence[float], suffix: str = "", note: str = ""
    ) -> Iterator[Check]:
        """The tolerances were set for the whole set of results, so its groups are only shown."""
        groups = sorted({specimen.group for specimen in self.specimens})
        titles = {"mean": "mean", "cov": "COV", "beta": "β"}
        for chosen, label, share in ((["all"], "", 1), (groups, " by group", 0)):
            rows = [self._pairs(method, group) for method in methods for group in chosen]
            for (key, title), limit in zip(titles.items(), limits, strict=True):
                if pairs := [row[key] for row in rows if key in row]:
                    quantity = title + label + suffix
                    yield Check(self.title, quantity, pairs, limit, share, False, note)

    def _pairs(self, method: str, group: str) -> dict[str, Pair]:
        printed = self.printed(method, group)
        found = Statistics.of(
            specimen.measured / row[column_name(method, AS_PUBLISHED)]
            for specimen, row in zip(self.specimens, self.predictions, strict=True)
            if group in ("all", specimen.group)
        )
        ours = {"mean": found.mean, "cov": found.cov}
        if printed["beta"]:
            calibration = paper_calibration(printed["load_combination"])
            ours["beta"] = calibration.beta(found.n, found.mean, found.cov, METHODS[method].phi)
        return {key: Pair(f"{method}, {group}", value, printed[key]) for key, value in ours.items()}
