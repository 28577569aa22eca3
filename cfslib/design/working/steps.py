"""The steps by which a strength was reached."""

import math
from dataclasses import dataclass

from cfslib import units
from cfslib.design.working import notation
from cfslib.design.working.terms import Real, Term, as_term, named


@dataclass(frozen=True)
class Step:
    """One line of working. `value` is in N, mm and MPa."""

    symbol: str
    term: Term
    quantity: units.Quantity
    description: str
    clause: str
    heading: str

    @property
    def value(self) -> float:
        return self.term.value

    @property
    def unit(self) -> str:
        """The unit of `value`."""
        own = {"force": "N", "moment": "N·mm"}
        return own.get(self.quantity, units.UNITS["SI"][self.quantity].label)

    @property
    def is_given(self) -> bool:
        """True for an input or the result of an analysis, which has no formula."""
        return self.term.op == "constant"

    @property
    def formula(self) -> str:
        return "" if self.is_given else notation.text(self.term)

    @property
    def substituted(self) -> str:
        return "" if self.is_given else notation.text(self.term, "SI")

    @property
    def branch(self) -> str:
        """Why this branch of the equation applies; empty if it has only one."""
        return " and ".join(map(notation.text, self.term.conditions()))

    def __str__(self) -> str:
        sides = [self.symbol.replace("_", ""), self.formula, self.substituted]
        sides.append(units.show(self.value, self.quantity))
        line = " = ".join(dict.fromkeys(filter(None, sides)))
        if self.branch:
            line += f", as {self.branch}"
        return f"{line}  [{self.clause}]" if self.clause else line


class Working:
    """Collects a method's steps, warnings and assumptions as it computes."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.warnings: list[str] = []
        self.assumptions: list[str] = []
        self.heading = ""  # set it to group the steps that follow

    def step(
        self,
        symbol: str,
        value: Real,
        quantity: units.Quantity = "",
        description: str = "",
        clause: str = "",
    ) -> Term:
        """Record `value`, a formula or a plain number, and return it under its new symbol."""
        term = as_term(value)
        if math.isnan(term.value):
            raise ArithmeticError(f"{symbol} = {notation.text(term, 'SI')} has no value")
        self.steps.append(Step(symbol, term, quantity, description, clause, self.heading))
        return named(symbol, term.value, quantity)

    def use(self, term: Term) -> Real:
        """`term`, as an equation should take it: with its symbol, unless the working is off."""
        return term

    def show(
        self,
        symbol: str,
        value: Real,
        quantity: units.Quantity = "",
        description: str = "",
        clause: str = "",
    ) -> Real:
        """`step`, for an equation that also runs with the working off."""
        return self.step(symbol, value, quantity, description, clause)

    def warn(self, *warnings: str) -> None:
        """Say that something may be wrong with this member."""
        self.warnings = list(dict.fromkeys([*self.warnings, *warnings]))

    def assume(self, *assumptions: str) -> None:
        """Say what the number takes for granted."""
        self.assumptions = list(dict.fromkeys([*self.assumptions, *assumptions]))


class _Off(Working):
    def use(self, term: Term) -> Real:
        return term.value

    def show(
        self,
        symbol: str,
        value: Real,
        quantity: units.Quantity = "",
        description: str = "",
        clause: str = "",
    ) -> Real:
        return value


# Given this, an equation records nothing and keeps to plain numbers or arrays: to search a ray
# quickly, or to draw its curve.
OFF: Working = _Off()
