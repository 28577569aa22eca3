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
    """The model in the bytes of a CUFSM `.mat` file, in that file's own units.

    >>> model = files.StripFile.of(cfs.stud("600S162-54"), 203_000, 0.3, cfs.Load(P=1))
    >>> files.read_cufsm(files.write_cufsm(model)).E
    203000.0
    """
    saved = read_mat(data, (*_NAMES, "curve"))
    node, elem, prop = (_matrix(saved, *each) for each in (("node", 8), ("elem", 5), ("prop", 6)))
    for name, rows in (("node", node), ("elem", elem), ("prop", prop)):
        if not len(rows):
            raise InputError("file", f'has no "{name}", so it is not a CUFSM model')
    if node.shape[1] > 8 and node[:, 8:].any():
        raise InputError("node", "stresses other than the longitudinal one are not supported")
    if not np.isin(node[:, 3:7], (0, 1)).all():
        raise InputError("node", "each freedom must be 1 (free) or 0 (held)")
    _refuse_pure_modes(saved.get("GBTcon"))
    notes: list[str] = []
    line, kept = _line(node, elem, notes)
    numbers = {int(old) + 1: new for new, old in enumerate(kept)}
    count, node = len(node), node[kept]
    if not node[:, 7].any():
        raise InputError("node", "every stress is zero: apply a load in CUFSM")
    positive("the largest stress", float(np.abs(node[:, 7]).max()))
    E, nu, G = _material(prop, elem, notes)
    ties = _ties(_matrix(saved, "constraints", 5), numbers, notes)
    held = set(np.flatnonzero(node[:, 3:7] == 0).tolist())
    if both := held & {own for own, _, _ in ties}:
        notes.append("A freedom is both held and constrained: as in CUFSM, the constraint rules.")
    springs = _springs(_matrix(saved, "springs", 4), numbers, count, notes)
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
        tuple(sorted(held - both)),
        ties,
        springs,
        _saved_curve(saved.get("curve")),
        tuple(notes),
        G,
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


def _line(node: Array, elem: Array, notes: list[str]) -> tuple[Centreline, Array]:
    """Also the rows of `node` that it keeps."""
    count = len(node)
    if count > MAX_NODES or len(elem) > count + 50:
        cause = f"a model may have at most {MAX_NODES} nodes, and 50 more strips than nodes"
        raise InputError("node", cause)
    if (node[:, 0] != np.arange(1, count + 1)).any():
        raise InputError("node", "nodes must be numbered 1, 2, 3… in order, as CUFSM assumes")
    if not np.isin(elem[:, 1:3], node[:, 0]).all():
        raise InputError("elem", f"a strip names a node outside 1 to {count}")
    kept, ends = np.unique(elem[:, 1:3].astype(int) - 1, return_inverse=True)
    if stray := [str(index + 1) for index in np.setdiff1d(np.arange(count), kept)]:
        notes.append(f"Nodes that belong to no strip were left out: {', '.join(stray):.60}.")
    line = Centreline(node[kept, 1:3], ends.reshape(-1, 2), elem[:, 3])
    size = positive("the section's size", line.size)
    for index in np.flatnonzero(line.widths <= 1e-6 * size):
        raise InputError("elem", f"strip {index + 1} has no width")
    for index in np.flatnonzero((line.t < size / 1e5) | (line.t > size)):
        raise InputError("elem", f"strip {index + 1} cannot be {line.t[index]:g} thick")
    return line, kept


def _material(prop: Array, elem: Array, notes: list[str]) -> tuple[float, float, float | None]:
    if not np.isin(elem[:, 4], prop[:, 0]).all():
        raise InputError("elem", "a strip names a material that is not in prop")
    used = np.unique(prop[np.isin(prop[:, 0], elem[:, 4]), 1:6], axis=0)
    if len(used) > 1:
        raise InputError("prop", "strips of differing materials are not supported")
    Ex, Ey, nu, nu_y, G = used[0].tolist()
    isotropic = positive("Ex", Ex) / (2 * (1 + within("vx", nu, 0, 0.499)))
    if Ex != Ey or nu != nu_y:
        raise InputError("prop", "an orthotropic material is not supported: Ey = Ex and vy = vx")
    if abs(within("G", G, isotropic / 10, 3 * isotropic) / isotropic - 1) < 1e-9:
        return Ex, nu, None
    if abs(G / isotropic - 1) > 0.005:
        notes.append(f"G = {G:g} was used, as in the file; E/2(1 + ν) is {isotropic:.6g}.")
    return Ex, nu, G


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


def _freedom(name: str, node: float, dof: float, numbers: Mapping[Any, int]) -> int:
    if node not in numbers or dof not in (1, 2, 3, 4):
        raise InputError(name, f"the model's strips have no freedom {dof:g} at node {node:g}")
    return 4 * numbers[node] + int(dof) - 1


def _ties(
    rows: Array, numbers: Mapping[Any, int], notes: list[str]
) -> tuple[tuple[int, int, float], ...]:
    if len(rows) > MAX_RESTRAINTS or rows[:, 5:].any():
        cause = f"there may be at most {MAX_RESTRAINTS}, each between two freedoms"
        raise InputError("constraints", cause)
    ties: list[tuple[int, int, float]] = []
    eliminated: set[int] = set()
    remarks = []
    for node, dof, factor, kept, kept_dof in rows[:, :5].tolist():
        if (dof == 3) != (kept_dof == 3):
            cause = "tying a longitudinal freedom to one in the section's plane is not supported"
            raise InputError("constraints", cause)
        own = _freedom("constraints", node, dof, numbers)
        other = _freedom("constraints", kept, kept_dof, numbers)
        if own in eliminated:
            remarks.append("Constraints that eliminate one freedom are summed, as in CUFSM.")
        if other in eliminated:
            remarks.append(
                "A constraint keeps a freedom that an earlier row eliminates. Both hold here, but "
                "CUFSM's answer depends on the rows' order, and may differ."
            )
        eliminated.add(own)
        ties.append((own, other, within("constraints", factor, -1e6, 1e6)))
    notes += dict.fromkeys(remarks)
    return tuple(ties)


def _springs(
    rows: Array, numbers: Mapping[Any, int], count: int, notes: list[str]
) -> dict[int, float]:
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
        if len(row) == 4 and row[1] == 3:
            notes.append(
                f"Spring {number} is longitudinal, in the old form: CUFSM ignores it, as here."
            )
            continue
        if node not in numbers and node in range(1, count + 1):
            continue  # Its node was left out.
        for dof, k in stiffness.items():
            if not_negative("springs", k):
                freedom = _freedom("springs", node, dof, numbers)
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
    """The bytes of a `.mat` file in CUFSM 5's form, with the `model`'s curve if it came with one.

    >>> model = files.StripFile.of(cfs.stud("600S162-54"), 203_000, 0.3, cfs.Load(P=1))
    >>> files.write_cufsm(model)[:6]
    b'MATLAB'
    """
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
        "prop": np.array([[100, E, E, nu, nu, model.G or E / (2 * (1 + nu))]]),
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
