"""What a laboratory would read off the member at each step, and how it would name the failure."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from cfslib.collapse.imperfections import KINDS
from cfslib.collapse.model import Model
from cfslib.collapse.output import Increment
from cfslib.collapse.parts import Splitter
from cfslib.loads import Load
from cfslib.sections.centreline import Array, cross
from cfslib.sections.tubes import Tube

# A mode takes part in the failure once it has grown to this, by the peak.
_BUCKLE, _WRINKLE, _DISTORTION = 0.5, 0.1, 1.0  # times t: of a flat wall, a tube's wall, a fold
_SECOND_ORDER = 0.1  # the stress from P·δ, over that from the load
_TWIST = 0.03  # radians
# Either of these two brings a little of the other, so each must also reach a share of the other.
_LOCAL_OVER_DISTORTIONAL = 0.15, 2.0
_OVERALL_OVER_DISTORTIONAL = 0.5  # and a large distortion drags the whole section a little


class Reading(NamedTuple):
    factor: float = 0.0
    local: float = 0.0  # each part's largest move, mm
    distortional: float = 0.0
    overall: float = 0.0
    wrinkle: float = 0.0  # the local part, less a tube's smooth flattening
    second_order: float = 0.0
    twist: float = 0.0
    deflection: float = 0.0
    moment: float = 0.0
    curvature: float = 0.0


class Gauges:
    def __init__(self, model: Model) -> None:
        self.readings = [Reading()]
        self._model, section, mesh = model, model.member.section, model.mesh
        self._splitter = Splitter.of(section, mesh.face, "distortional" in model.modes)
        self._z, self._middle = mesh.z[::2], mesh.middle // 2
        self._before = self._splitter.to_feet @ self._rings(model.nodes)
        perfect = self._splitter.to_feet @ self._rings(mesh.nodes())
        bow = self._splitter.split(perfect, self._before)[2]
        self._bow = self._splitter.weights @ bow[self._middle]
        self._stress = np.abs(model.load.stress(section, section.outline.faces)).max()

    def _rings(self, nodal: Array) -> Array:
        """(stations between slices, the face's nodes, 3). A hole is bridged along the member."""
        numbers = self._model.mesh.numbers[::2]
        rings = nodal[numbers]
        for node in np.flatnonzero((numbers < 0).any(axis=0)):
            there = numbers[:, node] >= 0
            for axis in range(3):
                rings[:, node, axis] = np.interp(self._z, self._z[there], rings[there, node, axis])
        return np.asarray(rings)

    def read(self, step: Increment, factor: float) -> None:
        model, splitter, z = self._model, self._splitter, self._z
        section, rings = model.member.section, self._rings(model.nodes + step.moves)
        local, distortional, overall = splitter.split(self._before, splitter.to_feet @ rings)
        axis = splitter.weights @ overall
        twists = cross(splitter.points, overall) @ splitter.weights
        twists /= splitter.weights @ (splitter.points**2).sum(axis=1)
        chord = axis[0] + np.outer(z / z[-1], axis[-1] - axis[0])  # end plates swing on their pins
        bent = (axis - chord)[np.argmax(np.hypot(*(axis - chord).T))]
        added = Load.eccentric(model.load.P, *bent).stress(section, section.outline.faces)
        central = np.argsort(np.abs(z - z[-1] / 2), kind="stable")[: max(3, len(z) // 3)]
        reading = Reading(
            factor,
            _largest(local),
            _largest(distortional),
            _largest(overall),
            self._wrinkle(local),
            np.abs(added - model.load.P / section.properties.A).max() / self._stress,
            np.abs(twists).max(),
            np.hypot(*axis[self._middle]),
            factor * self._moment(step, rings[self._middle], axis[self._middle] + self._bow),
            2 * np.hypot(*np.polyfit(z[central], axis[central], 2)[0]),
        )
        self.readings.append(reading)

    def _wrinkle(self, local: Array) -> float:
        if not isinstance(self._model.member.section, Tube):
            return _largest(local)
        width = self._model.modes["local"].half_wavelength / np.diff(self._z).mean()
        # Fourth order, so that a flattening that varies gently along the tube leaves nothing.
        for _ in range(2):
            local = local - gaussian_filter1d(local, width, axis=0, mode="nearest")
        # The end plates pinch the wall as it swells, which is no buckle.
        clear = min(int(2 * width), len(local) // 4)
        return _largest(local[clear : len(local) - clear])

    def _moment(self, step: Increment, ring: Array, crooked: Array) -> float:
        """About the centroid where it now is, for a factor of 1."""
        model, mesh, load = self._model, self._model.mesh, self._model.load
        first_order = np.array([load.My, load.Mx])
        if model.member.ends == "fixed":
            # The clamps take moments of their own, so find the line of thrust from the stresses.
            places, areas = mesh.face.at_gauss_points(ring[:, :2])
            before, after = mesh.brick_numbers[self._middle - 1 : self._middle + 1]
            stresses = step.axial[before, 4:] * (before >= 0)[:, None]
            forces = (stresses + step.axial[after, :4] * (after >= 0)[:, None]) * areas
            thrust = np.tensordot(forces, places, 2) / (forces.sum() or 1.0)
            first_order = load.P * (thrust - model.member.section.properties.centroid)
        return float(np.hypot(*(first_order - load.P * crooked)))

    def series(self, name: str) -> Array:
        return np.array([getattr(reading, name) for reading in self.readings])

    @property
    def amplitudes(self) -> dict[str, Array]:
        return {kind: self.series(kind) for kind in KINDS}

    def mode(self, peaked: bool) -> str:
        """The modes that have grown by the peak, and "yield" if the load passed first yield."""
        peak = max(self.readings, key=lambda reading: reading.factor)
        grown = self._grown(peak)
        if isinstance(self._model.member.section, Tube):
            # A curved wall has no reserve, so its buckle shows only as the load falls.
            grown["local"] = self._grown(self.readings[-1])["local"] if peaked else 0.0
        named = [kind for kind in KINDS if grown[kind] >= 1]
        yielded = peak.factor * self._stress / self._model.member.steel.fy
        if yielded >= (1 if named else 0.95):
            named.append("yield")
        if not named:  # It gave way with little warning, so see what grew next.
            grown = self._grown(self.readings[-1])
            named = [max(KINDS, key=grown.__getitem__)]
        return "-".join(named)

    def _grown(self, now: Reading) -> dict[str, float]:
        section, (low, high) = self._model.member.section, _LOCAL_OVER_DISTORTIONAL
        buckle = (_WRINKLE if isinstance(section, Tube) else _BUCKLE) * section.t
        overall = max(now.second_order / _SECOND_ORDER, now.twist / _TWIST)
        return {
            "local": now.wrinkle / max(buckle, low * now.distortional),
            "distortional": now.distortional / max(_DISTORTION * section.t, now.local / high),
            "overall": overall * (now.overall >= _OVERALL_OVER_DISTORTIONAL * now.distortional),
        }


def _largest(moves: Array) -> float:
    return float(np.linalg.norm(moves, axis=-1).max())
