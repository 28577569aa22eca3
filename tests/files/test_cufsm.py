"""Models written by scipy as CUFSM saves them, against cufsm-rs-py, an independent port."""

import io
import struct
import zlib

import cufsm_rs
import h5py
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.io import loadmat, savemat

from cfslib.cli import main
from cfslib.errors import InputError
from cfslib.files.cufsm import read_cufsm, write_cufsm

# A branched section, of two thicknesses, under a stress gradient.
POINTS = [(-2, 0), (0, 0), (3, 0), (0, 2), (0, 4), (0, 6), (-1, 6), (2, 6), (2, 5)]
STRIPS = [(1, 2), (2, 3), (2, 4), (4, 5), (5, 6), (6, 7), (6, 8), (8, 9)]
MODEL = {
    "prop": [[100, 29500, 29500, 0.3, 0.3, 29500 / 2.6]],
    "node": [[n, x, y, 1, 1, 1, 1, 10.0 * y - 15] for n, (x, y) in enumerate(POINTS, 1)],
    "elem": [[n, i, j, 0.1 if n < 3 else 0.06, 100] for n, (i, j) in enumerate(STRIPS, 1)],
}
LENGTHS = [4.0, 30.0, 120.0]


def saved(**changes):
    file = io.BytesIO()
    savemat(file, {**MODEL, "lengths": LENGTHS, "springs": 0, "constraints": 0, **changes})
    return file.getvalue()


def terms(*values):
    cells = np.empty((1, 3), dtype=object)
    cells[0] = [np.array(values, dtype=float)[None] for _ in LENGTHS]
    return cells


@pytest.mark.parametrize("ends", ["S-S", "C-C", "S-C", "C-G"])
def test_ends_springs_and_constraints_give_cufsms_factors_before_and_after_export(ends):
    node = np.array(MODEL["node"])
    node[0, 4] = 0
    extras = {
        "springs": [[1, 8, 0, 0.002, 0.5, 0.01, 0.3, 0, 0, 0]],
        "constraints": [[7, 2, 0.5, 3, 2]],
    }
    peer = cufsm_rs.Model(**{**MODEL, "node": node}, **extras)
    expected = cufsm_rs.strip(peer, LENGTHS, bc=ends, m_all=[[1, 2, 3, 4]] * 3, neigs=1).curve
    model = read_cufsm(saved(node=node, BC=ends, m_all=terms(1, 2, 3, 4), **extras))
    assert model.factors() == approx(expected, rel=1e-4)
    assert read_cufsm(write_cufsm(model)).factors() == approx(model.factors())


def test_a_shear_modulus_of_its_own_and_summed_constraints_give_cufsms_factors():
    prop = [[100, 29500, 29500, 0.3, 0.3, 9000]]
    node = np.array(MODEL["node"])
    node[6, 4] = 0  # held, and yet eliminated
    ties = [[7, 2, 0.5, 3, 2], [7, 2, 0.3, 1, 2]]
    peer = cufsm_rs.Model(**{**MODEL, "prop": prop, "node": node}, constraints=ties)
    expected = cufsm_rs.strip(peer, LENGTHS, bc="C-C", m_all=[[1, 2]] * 3, neigs=1).curve
    data = saved(prop=prop, node=node, constraints=ties, BC="C-C", m_all=terms(1, 2))
    model = read_cufsm(write_cufsm(read_cufsm(data)))
    assert model.factors() == approx(expected, rel=1e-4)


def test_a_stray_node_does_not_shift_the_restraints_after_it():
    node = [[1, 9, 9, 1, 1, 1, 1, 5], *([n + 1, *rest] for n, *rest in MODEL["node"])]
    elem = [[n, i + 1, j + 1, *rest] for n, i, j, *rest in MODEL["elem"]]
    stray = saved(node=node, elem=elem, springs=[[9, 4, 0.7, 1]], constraints=[[8, 2, 1, 4, 2]])
    tidy = saved(springs=[[8, 4, 0.7, 1]], constraints=[[7, 2, 1, 3, 2]])
    assert read_cufsm(stray).factors() == approx(read_cufsm(tidy).factors())


def test_saved_mode_shapes_are_passed_over_however_large():
    shapes = zlib.compress(saved(prop=0)[128:].replace(b"prop", b"shap") + bytes(60_000_000), 0)
    model = read_cufsm(saved() + struct.pack("<II", 15, len(shapes)) + shapes)
    assert model.factors() == approx(read_cufsm(saved()).factors())


def version_73(change=lambda file: None):
    """As MATLAB and MAT.jl lay it out: by columns, with cells as references."""
    data = io.BytesIO()
    with h5py.File(data, "w", userblock_size=512) as file:
        for name, rows in {**MODEL, "lengths": LENGTHS}.items():
            file.create_dataset(name, data=np.array(rows, dtype=float).T, compression="gzip")
        file["springs"], file["shapes"] = 0.0, np.zeros(9)
        file["constraints"] = np.zeros(2, dtype="u8")
        file["constraints"].attrs["MATLAB_empty"] = 1
        file["BC"] = np.array([[ord(letter)] for letter in "C-C"], dtype="u2")
        file["BC"].attrs["MATLAB_class"] = np.bytes_("char")
        cell = file.create_dataset("#refs#/a", data=[[1.0], [2.0]])
        file["m_all"] = np.array([[cell.ref]] * 3, dtype=h5py.ref_dtype)
        file["GBTcon/glob"] = file["GBTcon/dist"] = 0.0
        change(file)
    return b"MATLAB 7.3 MAT-file".ljust(512) + data.getvalue()[512:]


def test_version_73_gives_the_same_model():
    expected = read_cufsm(saved(BC="C-C", m_all=terms(1, 2))).factors()
    assert read_cufsm(version_73()).factors() == approx(expected)


def test_version_73_is_refused_if_cut_short_or_if_it_points_at_another_file(tmp_path):
    (tmp_path / "other").write_bytes(bytes(16))
    outside = [(str(tmp_path / "other"), 0, 16)]
    linked = version_73(lambda file: file.create_dataset("curve", (2,), "f8", external=outside))
    for data in (version_73()[:3000], linked):
        with pytest.raises(InputError, match="cut short or damaged"):
            read_cufsm(data)


SECOND = [*MODEL["prop"], [200, 10000, 10000, 0.3, 0.3, 3846]]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"BC": "C-F"}, "BC: a free end"),
        ({"BC": "X"}, "BC: must be one of"),
        ({"prop": [[100, 29500, 20000, 0.3, 0.3, 11346]]}, "prop: an orthotropic"),
        (
            {"prop": SECOND, "elem": [[1, 1, 2, 0.1, 200], *MODEL["elem"][1:]]},
            "differing materials",
        ),
        ({"springs": [[8, 4, 0.7, 0]]}, "spring 1 is a total stiffness"),
        ({"springs": [[1, 8, 0, 1, 0, 0, 0, 0, 1, 0.5]]}, "a discrete spring"),
        ({"springs": [[1, 8, 2, 1, 0, 0, 0, 0, 0, 0]]}, "between two nodes"),
        ({"constraints": [[7, 3, 1, 3, 1]]}, "constraints: tying a longitudinal"),
        ({"constraints": [[70, 1, 1, 3, 1]]}, "no freedom 1 at node 70"),
        ({"GBTcon": {"glob": [0, 0], "dist": [1, 1], "local": 0, "other": 0}}, "GBTcon: .*cFSM"),
        ({"m_all": terms(*range(1, 60))}, "at most 50 terms"),
        ({"node": MODEL["node"][::-1]}, "numbered 1, 2, 3"),
        ({"elem": 0}, "not a CUFSM model"),
        ({"lengths": [1, np.nan]}, "lengths: must be a table of finite"),
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(changes, cause):
    with pytest.raises(InputError, match=cause):
        read_cufsm(saved(**changes))


def test_a_model_that_would_exhaust_the_memory_is_refused():
    node = [[n, np.cos(n), np.sin(n), 1, 1, 1, 1, 1] for n in range(1, 501)]
    fan = [[n, 1, n + 1, 0.01, 100] for n in range(1, 500)]
    with pytest.raises(InputError, match="too many branches"):
        read_cufsm(saved(node=node, elem=fan))


def test_a_compressed_variable_cannot_unpack_without_bound():
    bomb = zlib.compress(saved()[128:] + bytes(50_000_000), 1)
    with pytest.raises(InputError, match="too large once unpacked"):
        read_cufsm(saved()[:128] + struct.pack("<II", 15, len(bomb)) + bomb)


FULL = saved(BC="C-C", m_all=terms(1, 2), GBTcon={"glob": 0, "dist": 0})


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.integers(124, len(FULL) - 1), st.binary(min_size=1, max_size=4), st.booleans())
def test_a_damaged_file_is_read_or_refused_but_never_crashes(at, junk, cut):
    try:
        model = read_cufsm(FULL[:at] + (b"" if cut else junk + FULL[at + len(junk) :]))
    except InputError as error:
        assert error.cause
    else:
        assert len(model.stress) == len(model.line.points)


def test_the_command_writes_the_curve_and_a_model_that_the_peer_solves_alike(tmp_path):
    (tmp_path / "points.txt").write_text("x y\n60 15\n60 0 R3\n0 0 R3\n0 150 R3\n60 150 R3\n60 135")
    curve, model = tmp_path / "curve.csv", tmp_path / "model.mat"
    options = ["--t", "1.5", "--Mx", "1e6", "-o", str(curve), "--export", str(model)]
    assert main(["buckle", str(tmp_path / "points.txt"), *options]) == 0
    assert curve.read_text().startswith("half_wavelength,factor\n")
    lengths, factors = np.loadtxt(curve, delimiter=",", skiprows=1)[10:80:20].T
    peer = cufsm_rs.Model(**{name: loadmat(model)[name] for name in MODEL})
    assert factors == approx(cufsm_rs.signature(peer, lengths).curve, rel=1e-4)
    assert main(["buckle", str(model), "-o", str(tmp_path / "again.csv")]) == 0
    assert (tmp_path / "again.csv").read_text() == curve.read_text()
    assert main(["buckle", str(model), "--t", "2"]) == 2
