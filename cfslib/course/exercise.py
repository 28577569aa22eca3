"""An exercise: change one thing, predict what happens, then find the new value."""

import hashlib
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from cfslib.course.control import Control
from cfslib.design.method import Result
from cfslib.design.working import Step
from cfslib.errors import InputError
from cfslib.units import UNITS, Quantity

TOLERANCE = 0.01
MAX_ID = 100
OUTCOMES = ("falls by over 20 %", "falls", "stays within 2 %", "rises", "rises by over 20 %")
_BOUNDS = (0.8, 0.98, 1.02, 1.2)


class Solution(NamedTuple):
    """Values in the library's units; `steps` is the working of `after`."""

    before: float
    after: float
    steps: tuple[Step, ...]

    @property
    def outcome(self) -> str:
        return OUTCOMES[sum(self.after / self.before > bound for bound in _BOUNDS)]


@dataclass(frozen=True)
class Exercise:
    """`case(**numbers)` gives the value asked for: a number, or a strength under a unit load.

    `numbers` lists the values that each name may take; the first are the worked example's. They
    fill `question` and describe the case after the change. `before` gives what the change replaced.
    """

    key: str
    question: str
    asked: str
    quantity: Quantity
    numbers: Mapping[str, Sequence[Any]]
    before: Mapping[str, Any]
    case: Callable[..., float | Result]
    hint: str
    why: str

    @property
    def unit(self) -> str:
        return UNITS["SI"][self.quantity].label

    @property
    def controls(self) -> list[Control]:
        """One for each thing that the question asks to change."""
        return [Control(name, (old, *self.numbers[name])) for name, old in self.before.items()]

    def draw(self, student: str = "") -> dict[str, Any]:
        """A student's numbers. They come from a hash, so every machine draws the same."""
        student = normal_id(student)

        def pick(name: str, values: Sequence[Any]) -> Any:
            digest = hashlib.sha256(f"{student}\n{self.key}\n{name}".encode()).digest()
            return values[int.from_bytes(digest[:8]) % len(values)] if student else values[0]

        drawn = {name: pick(name, values) for name, values in self.numbers.items()}
        if student and drawn == self.draw():  # the worked example would give the answer away
            name = next(name for name, values in self.numbers.items() if len(values) > 1)
            drawn[name] = self.numbers[name][1]
        return drawn

    def text(self, student: str = "") -> str:
        return self.question.format(**self.draw(student))

    def solve(self, student: str = "") -> Solution:
        numbers = self.draw(student)
        before, after = self.case(**numbers | dict(self.before)), self.case(**numbers)
        steps = after.steps if isinstance(after, Result) else ()
        first, second = (x.factor if isinstance(x, Result) else float(x) for x in (before, after))
        return Solution(first, second, steps)

    def attempt(self, settings: Mapping[str, Any], student: str = "") -> float | Result:
        """The student's own case, with the controls set as they have them."""
        chosen = {c.name: c.checked(settings.get(c.name)) for c in self.controls}
        return self.case(**self.draw(student) | chosen)

    def error(self, answer: float, student: str = "") -> float:
        """How far `answer`, in the unit shown, lies from the right one, as a share of that."""
        return answer * UNITS["SI"][self.quantity].size / self.solve(student).after - 1


def normal_id(student: str) -> str:
    """Letter case and spaces do not tell students apart."""
    if len(student) > MAX_ID:
        raise InputError("student ID", f"may be at most {MAX_ID} characters long")
    return "".join(unicodedata.normalize("NFKC", student).casefold().split())
