"""The member, load and method behind each topic's result.

With an entry here, a topic gains its record against published results, the search for the lightest
section, export to CUFSM, and a row of results from `cfslib check`.
"""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, NamedTuple

from cfslib.design.method import Result
from cfslib.units import Quantity

Subject = Result


class Reader(NamedTuple):
    """`unit_load` is the quantity of the strength, on a page that takes no load of the user's."""

    read: Callable[[Any], Result]
    unit_load: Quantity = ""
    tube: str = ""


READERS = {
    "sections-and-buckling": Reader(attrgetter("strength")),
    "local-distortional": Reader(attrgetter("strength"), "force"),
    "beam-columns": Reader(attrgetter("strength")),
    "ehs-beams": Reader(attrgetter("result"), "moment", "ehs"),
    "chs-beam-columns": Reader(attrgetter("study.result"), "force", "chs"),
}
