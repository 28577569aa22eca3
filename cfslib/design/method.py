"""What a design method is, and what it returns."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from cfslib.design.working import Step, Working
from cfslib.loads import Load
from cfslib.member import Member

Kind = Literal["code", "proposal", "limit state"]
STATUS: dict[Kind, str] = {
    "code": "code rule",
    "proposal": "research proposal",
    "limit state": "one limit state",
}


@dataclass(frozen=True)
class Result:
    """A nominal strength: `factor` times the load, on that load's ray.

    `available` holds the same kind of factor after resistance or safety factors, for each design
    format that the method's source gives ("LRFD", "ASD", "LSD", "design"). `cfslib.strength`
    adds what was asked: `member`, `load`, `method`, and every one of the `options` in force.
    """

    factor: float
    governs: str
    warnings: tuple[str, ...] = ()
    steps: tuple[Step, ...] = field(default=(), repr=False)
    available: Mapping[str, float] = field(default_factory=dict)
    _: KW_ONLY
    assumptions: tuple[str, ...] = field(default=(), repr=False)
    member: Member | None = field(default=None, repr=False)  # None for typed buckling loads
    load: Load = field(default=Load(P=1), repr=False)
    method: str = ""
    options: Mapping[str, Any] = field(default_factory=dict, repr=False)

    @classmethod
    def of(
        cls,
        working: Working,
        factor: float,
        governs: str,
        available: Mapping[str, float] | None = None,
    ) -> "Result":
        """From a method's working. With no `available`, the method's φ gives an LRFD strength."""
        warnings, assumptions = tuple(working.warnings), tuple(working.assumptions)
        steps = tuple(working.steps)
        return cls(
            float(factor), governs, warnings, steps, available or {}, assumptions=assumptions
        )

    def value(self, symbol: str) -> float:
        """The value of the last step with this symbol: "P_nl", or simply "Pnl"."""
        for step in reversed(self.steps):
            if symbol in (step.symbol, step.symbol.replace("_", "")):
                return step.value
        raise KeyError(symbol)


@dataclass(frozen=True)
class Method:
    """A design method, to give to `register`.

    `function(member, load)` returns a `Result`, or raises `InputError` for a load that it cannot
    take. Its keyword arguments, each with a default, are the method's options. `topic` names the
    page that compares it with others; left empty, it is the first whose members it can check.
    """

    name: str
    title: str
    source: str  # with its clauses
    kind: Kind  # a "limit state" is only one of a code's checks
    scope: str  # in words, what `applies` accepts
    applies: Callable[[Member], bool] = field(repr=False)
    validity: str  # the range outside which it warns
    phi: float  # its resistance factor, for the action that it mainly serves
    function: Callable[..., Result] = field(repr=False)
    _: KW_ONLY
    topic: str = ""
    label: str = ""  # for a legend; by default the title
    colour: str = ""  # as "#rrggbb", or a mode's name; by default the next of the workbook's
