"""Stress-strain laws, as a tensile coupon gives them and as a solver wants them."""

from collections.abc import Sequence

import numpy as np

from cfslib.errors import InputError, one_of, within
from cfslib.materials import Steel
from cfslib.sections.centreline import Array

LAWS = ("elastic-plastic", "bilinear", "ramberg-osgood")
DEFAULT_N = 7.6  # usual for the flats of cold-formed carbon steel
DEFAULT_HARDENING = 0.01  # the bilinear law's second slope, over E
MAX_POINTS = 200_000  # of a coupon curve
_PROOF_STRAIN = 0.002
_FIRST_PLASTIC_STRAIN = 1e-5  # a rounded curve counts as straight below this
_LAST_STRAIN = 0.5
_NOISE = 1e-4  # a measured plastic strain below this is the extensometer's
_KEPT_POINTS = 48

Points = Sequence[Sequence[float]]  # strain and stress


def engineering_curve(
    steel: Steel,
    law: str,
    n: float = DEFAULT_N,
    *,
    hardening: float = DEFAULT_HARDENING,
    coupon: Points | None = None,
) -> tuple[Array, Array]:
    """Strains and stresses from the end of the elastic line. The stress is level beyond `fu`.

    A `coupon` curve takes the place of the law, scaled so that its proof stress is `fy`.
    """
    fy, E = steel.fy, steel.E
    within("fy", fy, E / 1e5, E / 50, "MPa for this modulus")
    if coupon is not None:
        plastic, stress = plastic_part(coupon)
        stress = stress * fy / proof_stress(coupon)
        strain = plastic + stress / E
    elif one_of("law", law, LAWS) == "elastic-plastic":
        strain, stress = np.array([fy / E]), np.array([fy])
    elif steel.fu is None or steel.fu <= fy:
        raise InputError("fu", f"the {law} law needs a tensile strength above the yield stress")
    elif law == "bilinear":
        stress = np.array([fy, steel.fu])
        strain = fy / E + (stress - fy) / (within("hardening", hardening, 1e-4, 0.5) * E)
    else:
        strain, stress = _ramberg_osgood(fy, steel.fu, E, within("n", n, 3, 100))
    return np.append(strain, max(_LAST_STRAIN, 2 * strain[-1])), np.append(stress, stress[-1])


def _ramberg_osgood(fy: float, fu: float, E: float, n: float) -> tuple[Array, Array]:
    """Two stages, which share their slope at the 0.2 % proof stress `fy`."""
    plastic = np.geomspace(_FIRST_PLASTIC_STRAIN, _PROOF_STRAIN, 16)
    first = fy * (plastic / _PROOF_STRAIN) ** (1 / n)
    proof_strain, proof_modulus = fy / E + _PROOF_STRAIN, E / (1 + _PROOF_STRAIN * n * E / fy)
    ultimate_strain, m = 0.6 * (1 - fy / fu), 1 + 3.3 * fy / fu
    share = np.linspace(0, 1, 17)[1:]
    linear = (fu - fy) / proof_modulus
    curved = max(ultimate_strain - proof_strain - linear, 0.0)
    second = proof_strain + linear * share + curved * share**m
    return np.append(first / E + plastic, second), np.append(first, fy + (fu - fy) * share)


def plastic_part(coupon: Points) -> tuple[Array, Array]:
    """A few plastic strains, from zero, and the stresses of a coupon test up to its highest.

    Slack at the start, unloading, and all that follows necking are dropped. Where the stress dips,
    as after an upper yield point, the lower value holds.
    """
    strain, stress = _loading(coupon)
    modulus, slack = _elastic_line(strain, stress)
    plastic = np.maximum.accumulate((strain - slack - stress / modulus) * (strain > slack))
    if plastic[-1] < _PROOF_STRAIN:
        raise InputError("coupon", "the curve ends before its 0.2 % proof stress")
    yielded = np.where(plastic >= _PROOF_STRAIN, stress, 0)
    end = len(stress) - int(np.argmax(yielded[::-1]))
    plastic, stress = plastic[:end], np.minimum.accumulate(stress[:end][::-1])[::-1]
    levels = np.unique(plastic[plastic > 1.01 * _NOISE])
    if len(levels) > _KEPT_POINTS + 1:
        levels = np.union1d(np.geomspace(_NOISE, plastic[-1], _KEPT_POINTS + 1)[1:], _PROOF_STRAIN)
    first = stress[np.flatnonzero(plastic <= 1.01 * _NOISE)[-1]]
    return np.append(0, levels), np.append(first, np.interp(levels, plastic, stress))


def proof_stress(coupon: Points) -> float:
    return float(np.interp(_PROOF_STRAIN, *plastic_part(coupon)))


def coupon_modulus(coupon: Points) -> float:
    return _elastic_line(*_loading(coupon))[0]


def _loading(coupon: Points) -> tuple[Array, Array]:
    """The origin, then each point that is strained more than any before it."""
    try:
        points = np.array(coupon, dtype=float)
    except (TypeError, ValueError):
        points = np.zeros(0)
    if points.ndim != 2 or points.shape[1] != 2 or not np.isfinite(points).all():
        raise InputError("coupon", "must be pairs of numbers: a strain, then a stress in MPa")
    if len(points) > MAX_POINTS:
        raise InputError("coupon", f"may have at most {MAX_POINTS:,} points")
    strain, stress = np.vstack([[0, 0], points]).T
    further = np.append(True, strain[1:] > np.maximum.accumulate(strain)[:-1])
    if further.sum() < 3 or stress[further].max() <= 0:
        raise InputError("coupon", "needs at least two points of rising strain, in tension")
    return strain[further], stress[further]


def _elastic_line(strain: Array, stress: Array) -> tuple[float, float]:
    """Its slope, and its strain at no stress, from between 10 and 35 % of the highest stress."""
    levels = np.linspace(0.1, 0.35, 26) * stress.max()
    compliance, slack = np.polyfit(
        levels, np.interp(levels, np.maximum.accumulate(stress), strain), 1
    )
    modulus = 1 / max(compliance, 1e-12)
    if not 150e3 <= modulus <= 260e3:
        cause = "give strain as a fraction, from an extensometer, and stress in MPa"
        raise InputError("coupon", f"it starts at {modulus:.3g} MPa, no steel's modulus: {cause}")
    return float(modulus), float(slack)


def true_curve(
    steel: Steel,
    law: str,
    n: float = DEFAULT_N,
    *,
    hardening: float = DEFAULT_HARDENING,
    coupon: Points | None = None,
) -> tuple[Array, Array]:
    """Logarithmic plastic strains, the first of them zero, and true stresses."""
    strain, stress = engineering_curve(steel, law, n, hardening=hardening, coupon=coupon)
    true_stress = stress * (1 + strain)
    plastic = np.log1p(strain) - true_stress / steel.E
    plastic[0] = 0.0
    # Near the elastic line the conversion can give a plastic strain just below zero.
    kept = np.append(True, plastic[1:] > 0)
    return plastic[kept], true_stress[kept]
