"""The error raised for bad input, and the checks that raise it."""

import math
import re
import traceback
from collections.abc import Collection
from numbers import Real

_LIBRARIES = re.compile(
    r"[/\\](cfslib|site-packages|dist-packages|python3\.\d+|Lib)[/\\]|^<string>"
)


class InputError(ValueError):
    """Input that cannot be used: a `ValueError` whose `field` names it, and whose `cause` says why.

    >>> print(cfs.InputError("lip", "is too small"))
    lip: is too small
    """

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(field, cause)
        self.field = field
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.field}: {self.cause}"

    def _render_traceback_(self) -> list[str]:
        """IPython shows this for a traceback: the user's own lines, and then the cause."""
        frames = traceback.extract_tb(self.__traceback__)
        own = [frame for frame in frames if not _LIBRARIES.search(frame.filename)]
        return [*(f"line {f.lineno}: {f.line}" for f in own), f"{type(self).__name__}: {self}"]


def finite(field: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(field, f"must be a number, not {value!r:.40}")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise InputError(field, f"must be a finite number, not {number}")
    return number


def within(field: str, value: object, low: float, high: float, unit: str = "") -> float:
    number = finite(field, value)
    if not low <= number <= high:
        span = f"{low:g} and {high:g} {unit}".strip()
        raise InputError(field, f"must lie between {span}, not {number:g}")
    return number


def positive(field: str, value: object) -> float:
    """A size above zero, and far enough from the ends of floating point to be raised to a power."""
    number = finite(field, value)
    if number <= 0:
        raise InputError(field, f"must be greater than zero, not {number:g}")
    return within(field, number, 1e-12, 1e15)


def not_negative(field: str, value: object) -> float:
    number = finite(field, value)
    if number < 0:
        raise InputError(field, f"must not be negative, not {number:g}")
    return number and positive(field, number)


def one_of(field: str, value: object, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(field, f"must be one of {', '.join(choices)}, not {value!r:.40}")
    return value
