"""The table of design methods. A new method is one function and one entry here."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from inspect import signature
from typing import Any

from cfslib.design import (
    caveats,
    chs_methods,
    dsm,
    ec3,
    ehs_methods,
    hasanali,
    local_distortional,
    torabian,
    warping,
)
from cfslib.design.method import Method, Result
from cfslib.errors import InputError, one_of
from cfslib.loads import Load, require_action
from cfslib.member import Member

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        *dsm.METHODS,
        *warping.METHODS,
        *torabian.METHODS,
        *ec3.METHODS,
        *hasanali.METHODS,
        *local_distortional.METHODS,
        *ehs_methods.METHODS,
        *chs_methods.METHODS,
    )
}
BUILT_IN = frozenset(METHODS.values())  # as against those that a user adds or replaces


def methods(member: Member) -> tuple[str, ...]:
    """The names of the methods that apply to `member`."""
    return tuple(name for name, method in METHODS.items() if method.applies(member))


def strength(member: Member, load: Load, method: str = "dsm", **options: Any) -> Result:
    """The nominal strength on `load`'s ray.

    Every method takes `second_order=False`, to leave moments unamplified, and `as_published=True`,
    to follow its paper where that departs from a standard. Other options are each method's own.
    """
    entry = METHODS[one_of("method", method, METHODS)]
    if not entry.applies(member):
        others = ", ".join(methods(member))
        raise InputError("method", f"{method} is for {entry.scope}; for this member, use {others}")
    require_action(load)
    known = _defaults(entry.function)
    for name in options.keys() - known:
        raise InputError(name, f"is no option of {method}, which takes {', '.join(known)}")
    options = known | options
    found = entry.function(member, load, **options)
    return replace(
        found,
        warnings=tuple(dict.fromkeys([*found.warnings, *caveats.warnings(member, load, options)])),
        assumptions=(*found.assumptions, *caveats.assumptions(member, load)),
        member=member,
        load=load,
        method=method,
        options=options,
    )


def recheck(result: Result, **changes: Any) -> Result:
    """The same check, with these fields of its member changed."""
    assert result.member is not None
    member = replace(result.member, **changes)
    return strength(member, result.load, result.method, **result.options)


@cache
def _defaults(function: Callable[..., Result]) -> dict[str, Any]:
    own = list(signature(function).parameters.values())[2:]
    return {option.name: option.default for option in own} | {
        "second_order": True,
        "as_published": False,
    }
