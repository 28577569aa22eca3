"""One check: a member, its load and a method, and what share of its strength the load uses."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from cfslib.design.method import Result
from cfslib.design.registry import strength
from cfslib.design.spans.web_actions import WebActions
from cfslib.errors import InputError
from cfslib.loads import Load
from cfslib.member import Member

FORMATS = ("LRFD", "ASD", "LSD", "design", "nominal")


@dataclass(frozen=True)
class Case:
    member: Member
    load: Load
    method: str
    options: Mapping[str, Any] = field(default_factory=dict)
    web: WebActions | None = None

    def strength(self) -> Result:
        member, load = self.member, self.load
        if self.web is None:
            return strength(member, load, self.method, **self.options)
        if self.method != "dsm":
            raise InputError("method", "shear and bearing are by AISI S100-16, so they need dsm")
        alone = replace(self, web=None).strength() if load.P or load.Mx or load.My else None
        return self.web.added_to(member, load, alone)


def available(result: Result, wanted: str = "") -> tuple[str, float]:
    """The design format and its factor on the load; by default, that for factored loads.

    A format that the method's source does not give is refused, never replaced by another.
    """
    offered = {**result.available, "nominal": result.factor}
    name = wanted or next((name for name in ("LRFD", "design") if name in offered), "LRFD")
    if name not in offered:
        raise InputError("format", f"this method gives {', '.join(offered)}, but not {name}")
    return name, offered[name]


def utilisation(factor: float) -> float:
    """Load over strength, rounded up so that an overload never reads as 1."""
    return math.ceil(1000 / factor) / 1000 if factor > 1e-9 else math.inf
