"""Write the plan of the study of local-distortional interaction, which was fixed before any run.

python -m benchmarks.collapse_plan PLAN.csv
"""

import sys
from functools import partial

from scipy.optimize import brentq

import cfslib as cfs
from cfslib.files import Plan

E = 210_000
SHAPES = {"C": cfs.lipped_channel, "H": cfs.hat, "Z": cfs.lipped_z}
# For each R = PcrD/PcrL: the centreline's web, flange and lip, and the length, in mm. Like the
# paper's, they are nearly square, with small lips and overall buckling far off.
SIZES = {
    0.6: (120, 110, 8, 1000),
    0.7: (100, 80, 7, 800),
    0.9: (120, 100, 9, 1000),
    1.1: (100, 80, 8, 800),
    1.6: (100, 70, 9, 800),
    2.4: (100, 70, 10, 700),
}
DEEPER = {"C": 0, "H": -10, "Z": 10}  # mm on the web, or the three would buckle alike
SLENDERNESSES = (1.0, 1.75, 2.5)  # of the critical mode; each section adds 0, 0.25 or 0.5


def stresses(letter: str, R: float, t: float) -> dict[str, float]:
    depth, width, lip, length = SIZES[R]
    section = SHAPES[letter](depth + DEEPER[letter], width, lip, t, centreline=True)
    column = cfs.Member(section, cfs.Steel(350, E), length, "fixed")
    return cfs.critical(column, cfs.Load(P=section.properties.A)).factors


def _miss(letter: str, R: float, t: float) -> float:
    found = stresses(letter, R, t)
    return found["distortional"] / found["local"] - R


def plan() -> Plan:
    whole = Plan()
    for row, (R, (depth, width, lip, length)) in enumerate(SIZES.items()):
        for column, (letter, shape) in enumerate(SHAPES.items()):
            t = round(brentq(partial(_miss, letter, R), 0.6, 2.2, xtol=1e-3), 2)
            critical = min(stresses(letter, R, t).values())
            for slenderness in (each + (row + column) % 3 / 4 for each in SLENDERNESSES):
                whole += Plan.of(
                    name=f"{letter} R{R:g} λ{slenderness:g}",
                    group="secondary-local"
                    if R < 0.8
                    else "true"
                    if R <= 1.3
                    else "secondary-distortional",
                    shape=shape.__name__,
                    depth=depth + DEEPER[letter],
                    width=width,
                    lip=lip,
                    t=t,
                    centreline=True,
                    length=length,
                    ends="fixed",
                    fy=round(slenderness**2 * critical),
                    E=E,
                    imperfections="martins",
                    signs="worst",
                )
    return whole


if __name__ == "__main__":
    plan().save(sys.argv[1])
