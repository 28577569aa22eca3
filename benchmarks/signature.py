"""A 100-length signature curve, a strength, a map and a clamped member, beside cufsm-rs-py."""

import itertools
import tracemalloc
from functools import partial
from statistics import median
from time import perf_counter

import cufsm_rs
import numpy as np

import cfslib as cfs
from benchmarks.timing import race
from cfslib.buckling.strips.mesh import mesh_section
from cfslib.ui.pages import dashboard_of
from tests.peer import peer_model

STEEL = cfs.Steel(fy=350)
LENGTHS = np.geomspace(10, 10_000, 100)
LOADS = {"P": cfs.Load(P=1e3), "Mx": cfs.Load(Mx=1e6)}


def channel(nodes: int) -> cfs.Section:
    """A 200 × 75 × 20 × 1.9 lipped channel, drawn with about this many evenly spaced nodes."""
    sharp = cfs.lipped_channel(200, 75, 20, 1.9).sharp
    counts = np.maximum(np.round(sharp.widths / sharp.widths.sum() * (nodes - 1)), 4)
    line, _ = sharp.divided(counts.astype(int))
    return cfs.Section.from_strips(line.points, [(i, j, 1.9) for i, j in line.ends])


def signature_curves() -> None:
    print("Signature curve, 100 lengths, from an empty cache; every answer of ours is certified")
    print("nodes  load  ours, ms  peer, ms  times faster  largest difference")
    for nodes in (36, 100, 300):
        section = channel(nodes)
        for name, load in LOADS.items():
            ours = partial(cfs.signature_curve, section, STEEL, load, LENGTHS)
            peer = partial(cufsm_rs.signature, peer_model(section, STEEL, load), LENGTHS)
            a, b = race(ours, peer, repeats=61 if nodes < 200 else 3)
            gap = np.abs(ours().factors / peer().curve - 1).max()
            count = len(mesh_section(section).line.points)
            print(
                f"{count:5}  {name:4}  {a * 1e3:8.1f}  {b * 1e3:8.1f}  {b / a:12.1f}  {gap:18.0e}"
            )


def strengths() -> None:
    """Each member is new, so not even its section's properties are known."""
    print("\nA fresh strength, in the peer's curves of the same 45-node mesh in compression")
    print("load        ours, ms  peer, ms  peer curves")
    depths = itertools.count(200, 1e-3)
    sections = [cfs.lipped_channel(next(depths), 75, 20, 1.9, 3) for _ in range(3 * 61 + 1)]
    peer = partial(cufsm_rs.signature, peer_model(sections.pop(), STEEL, LOADS["P"]), LENGTHS)
    for name, load in (LOADS | {"P, Mx, My": cfs.Load(P=1e3, Mx=5e4, My=1e4)}).items():

        def ours(load: cfs.Load = load) -> cfs.Result:
            return cfs.strength(cfs.Member(sections.pop(), STEEL, 2400), load)

        a, b = race(ours, peer, repeats=61)
        print(f"{name:10}  {a * 1e3:8.1f}  {b * 1e3:8.1f}  {a / b:11.2f}")


def column(width: float, lip: float) -> cfs.Result:
    member = cfs.Member(cfs.lipped_channel(200, width, lip, 1.9, 3), STEEL, 2400)
    return cfs.strength(member, LOADS["P"])


def maps() -> None:
    """A page's map is timed as its browser asks for it, with the figure but with no drawing."""
    print("\nA map of 25 × 25 sections, on every core\n          s  over 625 peer curves  first, s")
    section = cfs.lipped_channel(200, 75, 20, 1.9, 3)
    peer = partial(cufsm_rs.signature, peer_model(section, STEEL, LOADS["P"]), LENGTHS)
    sizes = {"width": np.linspace(30, 150, 25), "lip": np.linspace(6, 54, 25)}
    ranges = {"map.x_from": 30, "map.x_to": 150, "map.y_from": 6, "map.y_to": 54}
    first: list[float] = []

    def on_a_page() -> None:
        board = dashboard_of("sections-and-buckling")
        board.state, start = {"map.show": "strength", **ranges}, perf_counter()
        index, waiting = board.panels.index(board.map.panels[0]), True
        while "done" in (drawn := board.panel(index)):
            if waiting and "figure" in drawn:
                first.append(perf_counter() - start)
                waiting = False

    def some_curves() -> None:
        for _ in range(25):
            peer()

    swept = partial(cfs.sweep, column, progress=False, **sizes)
    a, b, c = race(swept, on_a_page, some_curves, repeats=3)
    print(f"sweep {a:5.1f}  {'1/' + format(25 * c / a, '.1f'):>20}")
    print(f"page  {b:5.1f}  {'1/' + format(25 * c / b, '.1f'):>20}  {median(first):8.2f}")


def growth() -> None:
    print("\nGrowth with the mesh\nnodes  ms per node  peak kB per node")
    for nodes in (125, 250, 500, 1000):
        curve = partial(cfs.signature_curve, channel(nodes), STEEL, LOADS["P"], LENGTHS)
        (seconds,) = race(curve, repeats=3)
        tracemalloc.start()
        curve()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"{nodes:5}  {seconds * 1e3 / nodes:11.2f}  {peak / 1e3 / nodes:16.0f}")


def clamped_member() -> None:
    section, load = cfs.lipped_channel(200, 75, 20, 1.9, 3), LOADS["P"]
    member, model = cfs.Member(section, STEEL, 2000, "fixed"), peer_model(section, STEEL, load)
    print("\nFixed-ended member, 45 nodes\nterms  ours, ms  peer, ms  times faster")
    for terms in (5, 10, 17):
        ours = partial(cfs.member_buckling, member, load, range(1, terms + 1))
        peer = partial(cufsm_rs.strip, model, [member.length], m_all=terms, bc="C-C", neigs=1)
        a, b = race(ours, peer, repeats=3)
        print(f"{terms:5}  {a * 1e3:8.1f}  {b * 1e3:8.1f}  {b / a:12.1f}")
    (seconds,) = race(partial(cfs.critical, member, load), repeats=3)
    print(f"critical(), all three modes with fixed ends: {seconds * 1e3:.0f} ms")


def main() -> None:
    signature_curves()
    strengths()
    maps()
    growth()
    clamped_member()


if __name__ == "__main__":
    main()
