"""CUFSM's .mat models, read and written. What cannot be honoured is refused by name."""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np

from cfslib.buckling.signature import LENGTH_RANGE, MAX_LENGTHS
from cfslib.buckling.strips.model import MAX_RESTRAINTS
from cfslib.errors import InputError, not_negative, one_of, positive, within
from cfslib.files.mat import read_mat
from cfslib.files.strip_file import SERIES, StripFile, usual_lengths
from cfslib.sections.centreline import Array, Centreline

MAX_NODES, MAX_TERMS = 1000, 50
MAX_WORK = 40_000  # nodes × terms², to which the memory of one length is proportional
_NAMES = ("prop", "node", "elem", "lengths", "springs", "constraints", "BC", "m_all", "GBTcon")
_CLASSES = ("glob", "dist", "local", "other")
_NEW_SPRING = (3, 5, 4, 6)  # the columns ku, kw, kv and kq, in the order of our freedoms


def read_cufsm(data: bytes) -> StripFile:
    saved = read_mat(data, (*_NAMES, "curve"))
    node, elem, prop = (_matrix(saved, *each) for each in (("node", 8), ("elem", 5), ("prop", 6)))
    for name, rows in (("node", node), ("elem", elem), ("prop", prop)):
        if not len(rows):
            raise InputError("file", f'has no "{name}", so it is not a CUFSM model')
    if node.shape[1] > 8 and node[:, 8:].any():
        raise InputError("node", "stresses other than the longitudinal one are not supported")
    if not np.isin(node[:, 3:7], (0, 1)).all():
        raise InputError("node", "each freedom must be 1 (free) or 0 (held)")
    if not node[:, 7].any():
        raise InputError("node", "every stress is zero: apply a load in CUFSM")
    positive("the largest stress", float(np.abs(node[:, 7]).max()))
    _refuse_pure_modes(saved.get("GBTcon"))
    line, notes = _line(node, elem), list[str]()
    E, nu = _material(prop, elem, notes)
    ends = _ends(saved.get("BC", ""))
    lengths = _lengths(saved, line, notes)
    model = StripFile(
        line,
        E,
        nu,
        node[:, 7],
        lengths,
        _terms(saved.get("m_all"), len(lengths), len(node)),
        ends,
        tuple(np.flatnonzero(node[:, 3:7] == 0).tolist()),
        _ties(_matrix(saved, "constraints", 5), len(node)),
        _springs(_matrix(saved, "springs", 4), len(node)),
        _saved_curve(saved.get("curve")),
        tuple(notes),
    )
    if model.work * max(map(len, model.terms)) ** 2 > 2 * MAX_WORK:
        cause = "has too many branches and constraints for its size: use fewer nodes or terms"
        raise InputError("file", cause)
    return model


def _ends(saved: Any) -> str:
    """Files from before CUFSM 4 have no ends, and are simply supported."""
    ends = str(saved).strip().upper() if len(saved) else "S-S"
    if ends == "C-F":
        raise InputError("BC", f"a free end (C-F) is not supported; {', '.join(SERIES)} are")
    return one_of("BC", ends, SERIES)


def _matrix(saved: Mapping[str, Any], name: str, columns: int) -> Array:
    """Its rows that are not all zero, for CUFSM writes 0 to mean none."""
    rows = saved.get(name, np.zeros((0, 0)))
    if not isinstance(rows, np.ndarray) or rows.ndim != 2 or not np.isfinite(rows).all():
        raise InputError(name, "must be a table of finite numbers")
    if not rows.any():
        return np.zeros((0, columns))
    if rows.shape[1] < columns or np.abs(rows).max() > 1e30:
        raise InputError(name, f"needs {columns} columns, of numbers below 1e30")
    return np.asarray(rows[rows.any(axis=1)])


def _line(node: Array, elem: Array) -> Centreline:
    count = len(node)
    if count > MAX_NODES or len(elem) > count + 50:
        cause = f"a model may have at most {MAX_NODES} nodes, and 50 more strips than nodes"
        raise InputError("node", cause)
    if (node[:, 0] != np.arange(1, count + 1)).any():
        raise InputError("node", "nodes must be numbered 1, 2, 3… in order, as CUFSM assumes")
    if not np.isin(elem[:, 1:3], node[:, 0]).all():
        raise InputError("elem", f"a strip names a node outside 1 to {count}")
    line = Centreline(node[:, 1:3], elem[:, 1:3].astype(int) - 1, elem[:, 3])
    for index in np.flatnonzero(line.degrees == 0):
        raise InputError("node", f"node {index + 1} belongs to no strip")
    size = positive("the section's size", line.size)
    for index in np.flatnonzero(line.widths <= 1e-6 * size):
        raise InputError("elem", f"strip {index + 1} has no width")
    for index in np.flatnonzero((line.t < size / 1e5) | (line.t > size)):
        raise InputError("elem", f"strip {index + 1} cannot be {line.t[index]:g} thick")
    return line


def _material(prop: Array, elem: Array, notes: list[str]) -> tuple[float, float]:
    if not np.isin(elem[:, 4], prop[:, 0]).all():
        raise InputError("elem", "a strip names a material that is not in prop")
    used = np.unique(prop[np.isin(prop[:, 0], elem[:, 4]), 1:6], axis=0)
    if len(used) > 1:
        raise InputError("prop", "strips of differing materials are not supported")
    Ex, Ey, nu, nu_y, G = used[0].tolist()
    isotropic = positive("Ex", Ex) / (2 * (1 + within("vx", nu, 0, 0.499)))
    if Ex != Ey or nu != nu_y or abs(G / isotropic - 1) > 0.005:
        cause = (
            f"an orthotropic material is not supported: Ey = Ex, vy = vx and G = {isotropic:.6g}"
        )
        raise InputError("prop", cause + " are needed")
    if abs(G / isotropic - 1) > 1e-4:
        notes.append(f"G is {G:g} in the file; E/2(1 + ν) = {isotropic:.6g} was used.")
    return Ex, nu


def _refuse_pure_modes(choices: Any) -> None:
    """Choosing every mode, or none, leaves the conventional analysis."""
    if not isinstance(choices, dict):
        return
    flags = [f.ravel() for name in _CLASSES if isinstance(f := choices.get(name), np.ndarray)]
    chosen = np.concatenate([*flags, []])
    if chosen.any() and not chosen.all():
        cause = "an analysis constrained to chosen modes (cFSM) is not supported: turn it off"
        raise InputError("GBTcon", cause)


def _lengths(saved: Mapping[str, Any], line: Centreline, notes: list[str]) -> Array:
    lengths = _matrix(saved, "lengths", 1).ravel()
    if not len(lengths):
        notes.append("The file gives no lengths, so 100 were chosen.")
        return usual_lengths(line)
    if len(lengths) > MAX_LENGTHS:
        raise InputError("lengths", f"there may be at most {MAX_LENGTHS}")
    for length in (lengths.min(), lengths.max()):
        within("lengths", length, LENGTH_RANGE[0] * line.size, LENGTH_RANGE[1] * line.size)
    return lengths


def _terms(cells: Any, count: int, nodes: int) -> tuple[tuple[int, ...], ...]:
    if cells is None or not len(cells):
        return ((1,),) * count
    if not isinstance(cells, list) or len(cells) < count:
        raise InputError("m_all", "must be a cell array with the terms of each length")
    found = []
    for cell in cells[:count]:
        terms = np.setdiff1d(_matrix({"m_all": cell}, "m_all", 1), [0])
        if not len(terms) or not np.isin(terms, np.arange(1, 2001)).all():
            raise InputError("m_all", "each length needs terms, all whole numbers from 1 to 2000")
        most = min(MAX_TERMS, int((MAX_WORK / nodes) ** 0.5))
        if len(terms) > most:
            raise InputError("m_all", f"a model of {nodes} nodes may have at most {most} terms")
        found.append(tuple(terms.astype(int).tolist()))
    return tuple(found)


def _freedom(name: str, node: float, dof: float, count: int) -> int:
    if node != int(node) or not 1 <= node <= count or dof not in (1, 2, 3, 4):
        raise InputError(name, f"the model has no freedom {dof:g} at node {node:g}")
    return 4 * (int(node) - 1) + int(dof) - 1


def _ties(rows: Array, count: int) -> tuple[tuple[int, int, float], ...]:
    if len(rows) > MAX_RESTRAINTS or rows[:, 5:].any():
        cause = f"there may be at most {MAX_RESTRAINTS}, each between two freedoms"
        raise InputError("constraints", cause)
    ties = []
    for node, dof, factor, kept, kept_dof in rows[:, :5].tolist():
        if (dof == 3) != (kept_dof == 3):
            cause = "tying a longitudinal freedom to one in the section's plane is not supported"
            raise InputError("constraints", cause)
        own, other = (_freedom("constraints", *at, count) for at in ((node, dof), (kept, kept_dof)))
        ties.append((own, other, within("constraints", factor, -1e6, 1e6)))
    return tuple(ties)


def _springs(rows: Array, count: int) -> dict[int, float]:
    if rows.shape[1] not in (4, 10):
        raise InputError("springs", "needs 4 columns, or 10 as from CUFSM 4.3")
    springs: dict[int, float] = {}
    for number, row in enumerate(rows.tolist(), start=1):
        if len(row) == 4:
            node, stiffness = row[0], {row[1]: row[2]}
            kind = "" if row[3] == 1 else "a total stiffness, not one per unit length"
        else:
            node, stiffness = row[1], {dof: row[at] for dof, at in enumerate(_NEW_SPRING, start=1)}
            kind = "a discrete spring" if row[8] else "between two nodes" if row[2] else ""
        if kind:
            raise InputError("springs", f"spring {number} is {kind}, which is not supported")
        for dof, k in stiffness.items():
            if not_negative("springs", k):
                freedom = _freedom("springs", node, dof, count)
                springs[freedom] = springs.get(freedom, 0.0) + k
    return springs


def _saved_curve(curve: Any) -> Array | None:
    """The first mode's. It is only shown, so one that cannot be read is left out."""
    if isinstance(curve, list):
        cells = (c for c in curve if isinstance(c, np.ndarray) and c.ndim == 2 and c.shape[1] > 1)
        curve = np.array([cell[0, :2] for cell in cells])
    if not isinstance(curve, np.ndarray) or curve.ndim < 2 or curve.shape[1] != 2:
        return None
    return np.atleast_3d(curve)[:MAX_LENGTHS, :, 0]


def write_cufsm(model: StripFile) -> bytes:
    """The model in CUFSM 5's form, with the curve that came with it if it has one."""
    from scipy.io import savemat

    line, E, nu = model.line, model.E, model.nu
    free = np.ones((len(line.points), 4))
    free.flat[list(model.held)] = 0
    springs = np.zeros((len(model.springs), 10))
    for row, (freedom, k) in enumerate(model.springs.items()):
        springs[row, [0, 1, _NEW_SPRING[freedom % 4]]] = row + 1, freedom // 4 + 1, k
    ties = [[a // 4 + 1, a % 4 + 1, factor, b // 4 + 1, b % 4 + 1] for a, b, factor in model.ties]
    strips = np.ones(len(line.t))
    variables = {
        "prop": np.array([[100, E, E, nu, nu, E / (2 * (1 + nu))]]),
        "node": np.column_stack([np.arange(len(free)) + 1, line.points, free, model.stress]),
        "elem": np.column_stack([strips.cumsum(), line.ends + 1, line.t, 100 * strips]),
        "lengths": model.lengths,
        "springs": springs if len(springs) else 0.0,
        "constraints": np.array(ties, dtype=float) if ties else 0.0,
        "BC": model.ends,
        "m_all": _cells(model.terms),
        "GBTcon": dict.fromkeys(_CLASSES, 0.0)
        | {"ospace": 1.0, "couple": 1.0, "orth": 2.0, "norm": 1.0},
    }
    if model.saved is not None:
        variables["curve"] = _cells(model.saved)
    file: Any = io.BytesIO()
    savemat(file, variables, do_compression=True)
    return bytes(file.getvalue())


def _cells(rows: Any) -> Array:
    cells = np.empty((1, len(rows)), dtype=object)
    for index, row in enumerate(rows):
        cells[0, index] = np.array([row], dtype=float)
    return cells
