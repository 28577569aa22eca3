"""A test or a finite element result, in the form that any method can predict."""

from dataclasses import dataclass, field
from typing import Any, Literal

from cfslib.design.registry import strength
from cfslib.evidence.published import Row
from cfslib.loads import Load
from cfslib.member import Member


@dataclass(frozen=True)
class Specimen:
    """A test or a finite element result: `measured` times `load` is the load at which `member`
    failed.

    `load` is of unit size, so `measured` is in N or N·mm and compares with a result's `factor`.
    `origin` is "test" or "FE", `group` the subset that its paper counts it in, and `row` what the
    paper prints of it. `ratio(method)` is measured over predicted.

    >>> stud = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=2400)
    >>> round(evidence.Specimen("S1", "test", "", stud, cfs.Load(P=1), 25e3).ratio("dsm"), 2)
    1.12
    """

    name: str
    origin: Literal["test", "FE"]
    group: str
    member: Member
    load: Load
    measured: float
    row: Row = field(default_factory=dict, repr=False, compare=False)
    source: str = field(default="", repr=False, compare=False)

    def ratio(self, method: str, **options: Any) -> float:
        """Measured over predicted strength: below 1, the method is on the unsafe side."""
        return self.measured / strength(self.member, self.load, method, **options).factor
