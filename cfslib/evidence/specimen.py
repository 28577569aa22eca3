"""A test or a finite element result, in the form that any method can predict."""

from dataclasses import dataclass, field
from typing import Any, Literal

from cfslib.design.registry import strength
from cfslib.evidence.published import Row
from cfslib.loads import Load
from cfslib.member import Member


@dataclass(frozen=True)
class Specimen:
    """`measured` times `load` is the load at which it failed.

    `load` is of unit size, so `measured` is in N or N·mm and compares with a result's `factor`.
    `group` is the subset that its paper counts it in, and `row` is what the paper prints of it.
    `source` names that paper, and is empty for a user's own result.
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
