"""The pure classes, beside the constrained finite strips of `cufsm-rs-py`."""

import cufsm_rs
import numpy as np
import pytest
from pytest import approx

import cfslib as cfs
from tests.peer import peer_model

STEEL, FORCE = cfs.Steel(350), cfs.Load(P=1)
CHANNEL = cfs.lipped_channel(200, 75, 20, 1.9)  # The peer's classes need sharp corners.
SPACES = {"local": "L", "distortional": "D", "overall": "G"}
CASES = [(CHANNEL, cfs.Load(Mx=1e6)), (cfs.rack(100, 50, 15, 25, 1.5), cfs.Load(P=1e3))]


@pytest.mark.parametrize(("section", "load"), CASES)
@pytest.mark.parametrize(
    ("name", "lengths", "within"),
    [("local", [50, 150], 0.003), ("distortional", [600, 1000], 0.01), ("overall", [6000], 0.01)],
)
def test_each_pure_curve_matches_the_peers(section, load, name, lengths, within):
    """With ν = 0, since the peer's classes also hold a wall's width, which stiffens it."""
    steel = cfs.Steel(350, nu=0)
    ours = cfs.signature_curve(section, steel, load, lengths).classes.pure[name]
    model = peer_model(section, steel, load)
    peer = cufsm_rs.strip(model, lengths, spaces=SPACES[name], neigs=1)
    assert ours == approx(peer.load_factors[:, 0], rel=within)


def test_a_long_columns_overall_class_is_eulers_and_the_whole_mode():
    classes = cfs.signature_curve(CHANNEL, STEEL, FORCE, [10_000]).classes
    euler = np.pi**2 * STEEL.E * CHANNEL.properties.Iyy / 10_000**2
    assert classes.pure["overall"] == approx([euler], rel=0.005)
    assert classes.shares["overall"] == approx([1], abs=0.005)


def test_the_greatest_share_is_of_the_class_that_the_peer_finds():
    lengths = [100, 700, 4000]
    shares = cfs.signature_curve(CHANNEL, STEEL, FORCE, lengths).classes.shares
    peer = cufsm_rs.classify(cufsm_rs.strip(peer_model(CHANNEL, STEEL, FORCE), lengths, neigs=1))
    ours = np.argmax([shares[name] for name in ("overall", "distortional", "local")], axis=0)
    assert [*ours] == [*peer[:, 0].argmax(axis=1)] == [2, 1, 0]


@pytest.mark.parametrize(
    ("section", "restraints", "count"),
    [
        (cfs.plain_channel(150, 50, 2, 3), (), 2),
        (cfs.sigma(200, 75, 20, 45, 80, 16, 1.9, 3), (), 3),
        (CHANNEL, [cfs.Hold(3, "x"), cfs.Spring(3, "y", 0.1)], 3),
    ],
)
def test_no_class_lies_under_the_curve_and_the_shares_make_the_whole(section, restraints, count):
    lengths = np.geomspace(20, 20_000, 11)
    curve = cfs.signature_curve(section, STEEL, cfs.Load(1, 50), lengths, restraints=restraints)
    assert len(curve.classes.pure) == count
    for factors in curve.classes.pure.values():
        assert (factors >= curve.factors * (1 - 1e-5)).all()
    assert sum(curve.classes.shares.values()) == approx(1, abs=1e-5)


def test_tension_has_no_shares_and_a_round_tube_no_classes():
    pulled = cfs.signature_curve(CHANNEL, STEEL, cfs.Load(P=-1), [100, 1000]).classes
    assert np.isinf([*pulled.pure.values()]).all() and not np.any([*pulled.shares.values()])
    with pytest.raises(cfs.InputError, match="no flat walls"):
        _ = cfs.signature_curve(cfs.chs(100, 2), STEEL, FORCE, [100]).classes
