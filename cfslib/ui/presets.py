"""The state that puts a given member into a page's section, steel and member fields."""

from typing import Any

from cfslib.member import Member
from cfslib.sections.shapes import SHAPES


def member_state(member: Member) -> dict[str, Any]:
    """For a member of a named open shape; dimensions are given out-to-out."""
    section, steel, sizes = member.section, member.steel, member.section.dimensions
    state: dict[str, Any] = {
        "section.source": "shape",
        "section.shape": section.shape,
        "section.centreline": False,
        "member.length": member.length,
        "member.ends": member.ends,
    }
    for name in (dimension.name for dimension in SHAPES[section.shape].dimensions):
        state[f"{section.shape}.{name}"] = round(sizes[name], 9) if name in sizes else None
    state |= {f"steel.{name}": getattr(steel, name) for name in ("fy", "E", "nu")}
    return state | {f"member.{name}": getattr(member, name) for name in ("Kx", "Ky", "Kt", "Cb")}
