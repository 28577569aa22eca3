"""What a design method is, and what it returns."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from cfslib.design.working import Step, Steps, Working
from cfslib.errors import InputError
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.shown import Shown

Kind = Literal["code", "proposal", "limit state"]
STATUS: dict[Kind, str] = {
    "code": "code rule",
    "proposal": "research proposal",
    "limit state": "one limit state",
}


class NoSuchStepError(InputError, KeyError):
    pass


@dataclass(frozen=True)
class Result(Shown):
    """A nominal strength: `factor` times the load, with the mode that `governs`.

    `available` holds the same kind of factor after resistance or safety factors, for each design
    format that the method's source gives ("LRFD", "ASD", "LSD", "design"). `warnings` say that
    something may be wrong with this member, and `assumptions` what the number takes for granted.
    `member`, `load`, `method` and `options` are what was asked.

    `steps` is the working, which `steps.latex()` and `steps.markdown()` write out. A step has
    `symbol`, `formula`, `substituted`, `value` (in N, mm and MPa), `unit`, `clause` and `branch`.

    >>> stud = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=2400)
    >>> result = cfs.strength(stud, cfs.Load(P=1000))
    >>> print(result.steps[1])
    Py = A · fy = 358.9 mm² × 345 MPa = 123.8 kN  [E4.1]
    >>> round(result.value("Py") / 1000)
    124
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

    def __post_init__(self) -> None:
        object.__setattr__(self, "steps", Steps(self.steps))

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
        known = ", ".join(dict.fromkeys(step.symbol.replace("_", "") for step in self.steps))
        raise NoSuchStepError(symbol, f"is no step of this working, which has {known}")


@dataclass(frozen=True)
class Method:
    """A design method, to give to `register`.

    `function(member, load)` returns a `Result`, or raises `InputError` for a load that it cannot
    take. Its keyword arguments, each with a default, are the method's options. `applies(member)`
    says whether it covers a member, and `scope` says so in words. `name` is what `strength` calls
    it; `title`, `source` and `validity` describe it. `kind` is "code", "proposal" or "limit state",
    and `phi` its resistance factor.

    `topic` names the page that compares it with others; left empty, it is the first whose members
    it can check. `label` and `colour` are for legends. Unless `holes` says that it has a rule for
    them, it refuses a member with holes.

    >>> def half(member, load):
    ...     return cfs.Result(member.section.properties.A * member.steel.fy / 2 / load.P, "yield")
    >>> words = {"title": "Half", "source": "Mine", "scope": "any", "validity": "stubs"}
    >>> cfs.Method("half", kind="proposal", applies=bool, phi=0.8, function=half, **words).name
    'half'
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
    holes: bool = False
