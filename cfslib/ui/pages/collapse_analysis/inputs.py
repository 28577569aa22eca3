"""The inputs of the page on collapse analysis, and the model that they describe."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, fields
from typing import Any

from cfslib.collapse.imperfections import KINDS
from cfslib.collapse.model import Model, Options
from cfslib.collapse.stored import examples
from cfslib.loads import Load
from cfslib.member import Member
from cfslib.sections.section import Section
from cfslib.sections.tubes import Tube, chs, ehs
from cfslib.stress_strain import DEFAULT_N
from cfslib.ui.frame.fields import Choice, Field, Group, Number, Presets, State
from cfslib.ui.inputs.member import MemberInput, SteelInput
from cfslib.ui.inputs.presets import section_state
from cfslib.ui.inputs.section import SectionInput
from cfslib.ui.pages.hollow import size_field

LAW_TITLES = {
    "elastic-plastic": "Elastic-plastic",
    "bilinear": "Bilinear",
    "ramberg-osgood": "Ramberg-Osgood",
}
_MOMENTS = {"+Mx": Load(Mx=1), "-Mx": Load(Mx=-1), "+My": Load(My=1), "-My": Load(My=-1)}
_OPEN, _STEEL = SectionInput(), SteelInput(fu=450)


def _is(key: str, *values: str) -> Callable[[State], bool]:
    return lambda state: state[key] in values


def _only_for(family: str, group: Iterable[Field]) -> list[Field]:
    return [field.only_if(_is("family", family)) for field in group]


def _has_pins(state: State) -> bool:
    return state["member.ends"] == "warping-fixed"


def read_model(state: State) -> Model:
    if state["load.case"] == "P":
        load = Load.eccentric(1, state["load.ex"], state["load.ey"])
    else:
        load = _MOMENTS[state["load.case"]]
    options = {field.name: state[f"model.{field.name}"] for field in fields(Options)}
    # A hidden field may hold anything.
    if not _has_pins(state):
        del options["offset"]
    if options["law"] != "ramberg-osgood":
        del options["n"]
    if state["family"] != "open":
        del options["distortional"]
    member = Member(
        _section(state), _STEEL.read(state), state["member.length"], state["member.ends"]
    )
    return Model(member, load, Options(**options))


def _section(state: State) -> Section:
    if state["family"] == "chs":
        return chs(state["chs.D"], state["chs.t"])
    if state["family"] == "ehs":
        return ehs(state["ehs.D"], state["ehs.B"], state["ehs.t"])
    return _OPEN.read(state)


def model_state(model: Model) -> dict[str, Any]:
    """The inputs that `read_model` turns back into a stored example."""
    member, load, section = model.member, model.load, model.member.section
    state = section_state(member) | {
        "family": section.shape if isinstance(section, Tube) else "open"
    }
    state |= {"member.length": member.length, "member.ends": member.ends, "step": None}
    state |= {f"steel.{name}": value for name, value in asdict(member.steel).items()}
    state |= {f"model.{name}": value for name, value in asdict(model.options).items()}
    case = next((name for name, moment in _MOMENTS.items() if moment == load), "P")
    ex, ey = (load.My, load.Mx) if case == "P" else (0.0, 0.0)
    return state | {"load.case": case, "load.ex": ex, "load.ey": ey}


_EXAMPLES = {name: model_state(model) for name, model in examples().items()}
OPENING = next(iter(_EXAMPLES.values()))

_SECTION = [
    Choice(
        "family",
        "Kind",
        "open",
        {"open": "Open", "chs": "Round", "ehs": "Elliptical"},
        buttons=True,
    ),
    *_only_for("open", _OPEN.fields),
    *_only_for(
        "chs",
        [
            size_field("chs.D", "Diameter D", 108, 40, 400),
            size_field("chs.t", "Thickness t", 4, 1, 16),
        ],
    ),
    *_only_for(
        "ehs",
        [
            size_field("ehs.D", "Depth D", 140, 40, 500),
            size_field("ehs.B", "Width B", 85, 40, 300),
            size_field("ehs.t", "Thickness t", 3, 1, 16),
        ],
    ),
]
_RIG = [
    *MemberInput(600, ["fixed", "warping-fixed", "pinned"]).fields[:2],
    Number("model.offset", "End to its pin", 0.0, "length", limits=(0, 2000), when=_has_pins),
    Choice(
        "load.case",
        "Action",
        "P",
        {"P": "Force"} | {name: name.replace("-", "−") for name in _MOMENTS},
        buttons=True,
    ),
    *(
        Number(
            f"load.{name}",
            f"Eccentricity {name}",
            0.0,
            "length",
            limits=(-5000, 5000),
            when=_is("load.case", "P"),
        )
        for name in ("ex", "ey")
    ),
]
_IMPERFECTIONS = [
    Number(
        f"model.{kind}",
        kind.capitalize(),
        None,
        "length",
        limits=(-500, 500),
        blank="usual",
        hint="Empty means the papers' amplitude. A minus sign turns the shape over."
        * (kind == "overall"),
        when=_is("family", "open") if kind == "distortional" else None,
    )
    for kind in KINDS
]
_LAW = [
    Choice("model.law", "Law", "elastic-plastic", LAW_TITLES),
    Number(
        "model.n", "Exponent n", DEFAULT_N, limits=(3, 100), when=_is("model.law", "ramberg-osgood")
    ),
]
_MESH = [
    Number(
        "model.mesh",
        "Fineness",
        1.0,
        limits=(0.5, 4),
        hint="2 often gives a few percent less, and takes four to eight times as long.",
    ),
    Number("model.layers", "Layers through the wall", 1, limits=(1, 4), integer=True),
]
INPUTS = (
    Group("Examples", [Presets("example", "Stored", "Choose one…", _EXAMPLES)]),
    Group("Section", _SECTION),
    Group("Test rig", _RIG),
    Group("Imperfections", _IMPERFECTIONS),
    Group("Steel", [*_LAW, *_STEEL.fields]),
    Group("Mesh", _MESH),
)
