"""Torabian's strength surface, beside the signature curves that it would take the peer."""

from functools import partial

import cufsm_rs

import cfslib as cfs
from benchmarks.signature import LENGTHS, STEEL
from benchmarks.timing import race
from cfslib.design.beam_columns.surface import directions
from tests.peer import peer_model

SAMPLE = 21  # the peer solves one direction in so many, and its time is scaled up


def main() -> None:
    section = cfs.lipped_channel(200, 75, 20, 1.9, 3)
    member, loads = cfs.Member(section, STEEL, 2400), directions(section, 20, 25)
    models = [peer_model(section, STEEL, load) for load in loads[::SAMPLE]]
    ours, peer, coarse = race(
        partial(cfs.strength_surface, member, loads, "torabian"),
        lambda: [cufsm_rs.signature(model, LENGTHS) for model in models],
        partial(cfs.strength_surface, member, directions(section, 4, 12), "torabian"),
        repeats=3,
    )
    peer *= len(loads) / len(models)
    print(f"\nTorabian's surface in {len(loads)} directions: {ours:.2f} s; in 48: {coarse:.2f} s")
    print(f"The peer's {len(loads)} curves: {peer:.1f} s, or {peer / ours:.0f} times as long")


if __name__ == "__main__":
    main()
