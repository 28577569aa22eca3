"""The least of `critical`'s loads over the lowest buckling load, for 2,000 seeded members.

The reference knows nothing of classes or of the signature curve's minima. With pinned ends it tries
every number of half-waves. With other ends it solves overlapping windows of wave terms.
"""

import sys
from typing import NamedTuple

import numpy as np

import cfslib as cfs
from cfslib.buckling.member_analysis import MemberProblem
from cfslib.buckling.strips.model import section_model
from cfslib.buckling.strips.waves import Waves
from cfslib.parallel import spread
from cfslib.sections.shapes import SHAPES
from tests.samples import KINDS as SAMPLES
from tests.samples import STEEL, random_load, random_section

KINDS = [*SAMPLES, "lipped angle", "drawn zigzag", "box", "chs", "ehs"]
ENDS = ["pinned"] * 5 + ["fixed", "fixed-pinned"]
LIMIT = 1.03
_WINDOW = 30  # wave terms


class Count(NamedTuple):
    seed: int
    kind: str
    ends: str
    ratio: float  # the least critical load over the lowest
    mixed: bool


def _section(kind: str, rng: np.random.Generator) -> cfs.Section:
    t = rng.uniform(0.7, 3.5)
    a, b = np.exp(rng.uniform(np.log(35), np.log(200), 2))
    if kind in SHAPES:
        # Far wider than the usual proportions: that is where modes mix.
        dimensions = SHAPES[kind].dimensions
        sizes = {d.name: d.default * np.exp(rng.uniform(-1.1, 0.6)) for d in dimensions}
        return SHAPES[kind].build(**sizes | {"r": sizes["r"] * (rng.random() > 0.3)})
    if kind == "lipped angle":
        lip = min(a, b) * rng.uniform(0.1, 0.4)
        return cfs.Section.from_centreline([(a, lip), (a, 0), (0, 0), (0, b), (lip, b)], t)
    if kind == "drawn zigzag":
        count = rng.integers(3, 9)
        headings = np.cumsum(rng.uniform(0.5, 1.9, count) * rng.choice([-1, 1], count))
        steps = rng.uniform(12, 90, count) * np.array([np.cos(headings), np.sin(headings)])
        return cfs.Section.from_centreline(np.cumsum([(0, 0), *steps.T], axis=0), t)
    if kind == "box":
        return cfs.Section.from_centreline([(0, 0), (a, 0), (a, b), (0, b)], t, closed=True)
    if kind == "chs":
        return cfs.chs(a, max(t, a / 60))
    if kind == "ehs":
        return cfs.ehs(a, a / rng.uniform(1.2, 2.5), max(t, a / 60))
    return random_section(kind, rng)


def sample(seed: int) -> tuple[cfs.Member, cfs.Load]:
    """A member 2 to 100 times as long as its section is wide; one in ten has a spring or a hold."""
    rng, kind = np.random.default_rng(seed), KINDS[seed % len(KINDS)]
    while True:
        try:
            section = _section(kind, rng)
            break
        except cfs.InputError:
            continue
    p, sign = section.properties, rng.choice([-1, 1])
    pure = [cfs.Load(P=p.A), cfs.Load(Mx=sign * p.Sx), cfs.Load(My=sign * p.Sy)]
    load = [*pure, random_load(section, rng), random_load(section, rng)][rng.integers(5)]
    length = np.ptp(section.sharp.points, axis=0).max() * np.exp(rng.uniform(*np.log([2, 100])))
    node = int(rng.integers(len(section.nodes)))
    held = [cfs.Spring(node, "rotation", 1000), cfs.Hold(node, "x")][rng.integers(2)]
    restraints = (held,) if rng.random() < 0.1 else ()
    ends = ENDS[rng.integers(len(ENDS))]
    return cfs.Member(section, STEEL, length, ends, restraints=restraints), load


def lowest(member: cfs.Member, load: cfs.Load) -> float:
    section, steel, length = member.section, member.steel, member.length
    most = length / (2 * section.sharp.t.min())
    counts = np.unique(np.append(np.arange(1, 41), np.geomspace(40, max(most, 40), 60).round()))
    counts = counts[counts <= max(most, 1)]
    curve = cfs.signature_curve(section, steel, load, length / counts, restraints=member.restraints)
    if member.ends == "pinned":
        return float(curve.factors.min())
    model = section_model(section, steel.E, steel.nu, member.restraints)[1]
    stress, found, tried = load.stress(section, model.line.points), np.inf, set[int]()
    # No mode of a clamped member lies below all the pinned modes that make it up.
    for index in np.argsort(curve.factors):
        if curve.factors[index] >= 0.998 * found:
            break
        if (count := int(counts[index])) not in tried:
            first = max(1, count - _WINDOW // 2)
            waves = Waves(length, member.ends, tuple(range(first, first + _WINDOW)))
            found = min(found, MemberProblem.of(model, stress, waves).lowest()[0])
            tried.update(range(first + 5 * (first > 1), first + _WINDOW - 5))
    return found


def count(seed: int) -> Count:
    member, load = sample(seed)
    found = cfs.critical(member, load)
    modes = [mode for mode in (found.local, found.distortional, found.overall) if mode]
    least, true = min((mode.factor for mode in modes), default=np.inf), lowest(member, load)
    ratio = 1.0 if least == true else least / true
    mixed = any("mixed mode" in mode.how for mode in modes)
    return Count(seed, KINDS[seed % len(KINDS)], member.ends, ratio, mixed)


def main(members: int = 2000) -> None:
    counts = list(spread(count, range(members)))
    groups = {kind: [c for c in counts if c.kind == kind] for kind in KINDS}
    groups |= {ends: [c for c in counts if c.ends == ends] for ends in dict.fromkeys(ENDS)}
    print("\nThe least critical load over the lowest buckling load")
    print(f"{'':29} members  mixed  over {LIMIT}  highest  median")
    for name, group in (groups | {"all": counts}).items():
        ratios = np.array([c.ratio for c in group])
        print(
            f"{name:29} {len(group):7} {sum(c.mixed for c in group):6} {(ratios > LIMIT).sum():10}"
            f" {ratios.max():8.3f} {np.median(ratios):7.3f}"
        )
    if over := [c.seed for c in counts if c.ratio > LIMIT]:
        sys.exit(f"Over the limit: seeds {over}")


if __name__ == "__main__":
    main()
