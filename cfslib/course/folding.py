"""Exercises on making the most of one strip."""

from cfslib.course.exercise import Exercise
from cfslib.course.open_sections import channel
from cfslib.design.method import Result
from cfslib.design.registry import strength
from cfslib.loads import Load


def _folded(
    total: float, width: float, lip: float, method: str = "dsm", ends: str = "pinned", Mx: float = 0
) -> Result:
    """The web takes what the flanges and lips leave of `total`, out-to-out."""
    member = channel(total - 2 * (width + lip), width, lip, 1.2, 2, 450, 2000, ends=ends)
    return strength(member, Load(Mx=Mx) if Mx else Load(P=1), method)


_TOTALS = (380, 360, 370, 390, 400)
_SHEET = "A 2 m channel of 1.2 mm, 450 MPa sheet has five walls that add up to {total} mm. "
FOLDING = (
    Exercise(
        "wider-from-the-web",
        _SHEET + "It is a pinned column with 15 mm lips. Widen its flanges from 50 to {width} mm, "
        "at the web's expense.",
        "The nominal strength",
        "force",
        {"total": _TOTALS, "width": (85, 75, 80, 90), "lip": (15,)},
        {"width": 50},
        _folded,
        "Which wall is the widest, and about which axis does the column bow?",
        "The same steel carries more. The web was the most slender plate and is now narrower, and "
        "the steel that it gave up stiffens the weak axis.",
    ),
    Exercise(
        "longer-lips-on-a-beam",
        _SHEET + "It is a beam with 75 mm flanges. Lengthen its lips from 20 to {lip} mm, at the "
        "web's expense.",
        "The nominal moment",
        "moment",
        {"total": _TOTALS, "width": (75,), "lip": (45, 40, 42, 48), "Mx": (1,)},
        {"lip": 20},
        _folded,
        "What does a beam's lever arm depend on?",
        "Past the length that holds the flange's edge, a lip is steel taken from the depth and put "
        "near the neutral axis. The best lip for a beam is far shorter than for a column.",
    ),
    Exercise(
        "the-winner-by-nl-d",
        _SHEET + "As a fixed column with {width} mm flanges and 15 mm lips, it is near the best by "
        "the code. Change the method to NL-D.",
        "The nominal strength",
        "force",
        {
            "total": _TOTALS,
            "width": (100, 90, 95, 105),
            "lip": (15,),
            "method": ("nl-d",),
            "ends": ("fixed",),
        },
        {"method": "dsm"},
        _folded,
        "How far apart are its local and distortional strengths?",
        "The best section by the code is about to fail in both modes. The code checks them "
        "apart, so this is where it overlooks most.",
    ),
)
