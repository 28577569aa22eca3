"""The fields for a web's holes."""

from dataclasses import replace

from cfslib.sections.holes import Holes
from cfslib.sections.section import Section
from cfslib.ui.frame.fields import Choice, Group, Number, State, Toggle

_KINDS = {"none": "None", "punchout": "Punchout", "own": "Other"}


def _is_own(state: State) -> bool:
    return bool(state["holes.kind"] == "own")


class HolesInput(Group):
    def __init__(self) -> None:
        def size(name: str, label: str, default: float, most: float, hint: str = "") -> Number:
            return Number(
                f"holes.{name}",
                label,
                default,
                "length",
                limits=(1, 50_000),
                slider=(10, most),
                hint=hint,
                when=_is_own,
            )

        fields = [
            Choice(
                "holes.kind",
                "Holes in the web",
                "none",
                _KINDS,
                buttons=True,
                hint="The standard punchout is 38 × 102 mm (1.5 × 4 in), at 610 mm (24 in).",
            ),
            Toggle("holes.circular", "Circular", False, when=_is_own),
            size("depth", "Hole depth", 60.0, 200),
            size("length", "Hole length", 100.0, 400).only_if(lambda s: not s["holes.circular"]),
            size("spacing", "Spacing", 600.0, 1500, "Between centres."),
            Number(
                "holes.first",
                "First hole's centre",
                None,
                "length",
                limits=(1, 50_000),
                blank="half a spacing",
                hint="From the left end. It matters only at a bearing.",
                when=lambda state: state["holes.kind"] != "none",
                advanced=True,
            ),
        ]
        super().__init__("Holes", fields)

    def read(self, state: State, section: Section) -> Holes | None:
        if state["holes.kind"] == "none":
            return None
        if not _is_own(state):
            return replace(Holes.punchout(section), first=state["holes.first"])
        depth, circular = state["holes.depth"], state["holes.circular"]
        sizes = depth, depth if circular else state["holes.length"], state["holes.spacing"]
        return Holes(*sizes, first=state["holes.first"], circular=circular)
