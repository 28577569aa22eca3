"""Exercises on elliptical beams and round tubes."""

from cfslib.course.exercise import Exercise
from cfslib.design.method import Result
from cfslib.design.registry import strength
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.sections.tubes import chs, ehs


def _ellipse(
    D: float = 270, B: float = 120, t: float = 2.5, axis: str = "x", method: str = "chen-dsm"
) -> Result:
    member = Member(ehs(D, B, t), Steel(388, 208_000, fu=433), 2000)
    return strength(member, Load(Mx=1) if axis == "x" else Load(My=1), method)


def _tube(
    D: float = 89,
    t: float = 2.94,
    fy: float = 1053,
    length: float = 1655,
    e: float = 20,
    method: str = "aisc360",
    as_published: bool = False,
) -> Result:
    member = Member(chs(D, t), Steel(fy, 209_000), length)
    return strength(member, Load.eccentric(1, ey=e), method, as_published=as_published)


ELLIPSES = (
    Exercise(
        "minor-axis",
        "An ellipse is 270 mm deep, {B} mm wide and {t} mm thick. By the modified DSM, bend it "
        "about y in place of x.",
        "The nominal moment",
        "moment",
        {"B": (120, 110, 130, 140, 150, 160), "t": (2.5, 2.0, 2.2, 2.8, 3.0), "axis": ("y",)},
        {"axis": "x"},
        _ellipse,
        "Which part of the wall is now the most compressed, and how curved is it?",
        "The lever arm shrinks, and the greatest stress moves from the sharply curved tip to the "
        "flattest part of the wall, which buckles first.",
    ),
    Exercise(
        "borrowed-rule",
        "An ellipse is {D} mm deep, 120 mm wide and {t} mm thick. Change the method from the "
        "modified DSM to AS 4100 with the equivalent diameter.",
        "The nominal moment",
        "moment",
        {
            "D": (330, 290, 300, 310, 320, 340),
            "t": (2.0, 1.8, 1.9, 2.1, 2.2),
            "method": ("ehs-as4100",),
        },
        {"method": "chen-dsm"},
        _ellipse,
        "How large is the equivalent circle, and what is each method's mean in the record?",
        "The rule treats the ellipse as a much larger, slender circle, and is harsh on slender "
        "circles too. It is safe here, but it wastes steel.",
    ),
    Exercise(
        "thicker-wall",
        "An ellipse is {D} mm deep and 120 mm wide. By the modified CSM, thicken its wall from "
        "2.5 to {t} mm.",
        "The nominal moment",
        "moment",
        {"D": (270, 230, 240, 250, 260, 280), "t": (5, 4, 4.5, 5.5, 6), "method": ("chen-csm",)},
        {"t": 2.5},
        _ellipse,
        "Compare the gain with the gain in thickness. How far can each wall strain?",
        "There is more steel, and the stockier wall also reaches a greater strain before it "
        "buckles. So the moment grows faster than the thickness.",
    ),
)

_P = "The nominal compression"
TUBES = (
    Exercise(
        "grade",
        "An 89 × 2.94 mm tube is {length} mm long, and loaded {e} mm off its axis. By AISC 360, "
        "lower its yield stress from 1053 to {fy} MPa.",
        _P,
        "force",
        {"length": (5000, 4500, 4750, 5250, 5500), "e": (5, 3, 4, 6), "fy": (700, 600, 650, 750)},
        {"fy": 1053},
        _tube,
        "Compare the strength with Euler's load.",
        "So slender a tube fails close to Euler's load, which has no yield stress in it. The "
        "weaker steel even gains a little, since the code cuts a slender wall's area by more the "
        "stronger the steel is, whatever stress it reaches.",
    ),
    Exercise(
        "eccentricity",
        "An 89 × 2.94 mm tube is {length} mm long. By AISC 360, move its load from 10 to {e} mm "
        "off the axis.",
        _P,
        "force",
        {"length": (1500, 1200, 1350, 1650, 1800, 2000), "e": (40, 30, 35, 45, 50, 60)},
        {"e": 10},
        _tube,
        "The load's path is a line from the origin. Which way does it turn?",
        "The path turns towards the moment axis, and meets the interaction curve at a lower force. "
        "The force falls less than the eccentricity grows, since the moment carried rises.",
    ),
    Exercise(
        "class-four",
        "A {D} × {t} mm tube is 1500 mm long, and loaded 20 mm off its axis. Apply EN 1993-1-1 as "
        "Ma et al. did.",
        _P,
        "force",
        {
            "D": (324, 250, 273, 290, 305),
            "t": (3, 2.5, 2.8, 3.2, 3.5),
            "length": (1500,),
            "method": ("en1993",),
            "as_published": (True,),
        },
        {"as_published": False},
        _tube,
        "What class is the section, and which area does each reading use?",
        "The paper takes a class 4 tube at its gross area, as if its wall could not buckle. That "
        "strength is not real: published results fall to 0.6 of it.",
    ),
)
