"""Fitting a design curve's constants to results, by least squares on 1 − predicted/measured.

That is Eq 14 of Hasanali et al. (2023). The cross-validated error comes from sections that each
fit did not see: results of one section are too alike to check each other.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from cfslib.design.codes.aisi_s100 import winter_curve
from cfslib.errors import InputError, within
from cfslib.sections.centreline import Array

FEWEST, _FOLDS = 5, 10


@dataclass(frozen=True)
class Fit:
    """Errors are root mean squares of 1 − predicted/measured. `ratios` are measured/predicted."""

    constants: tuple[float, ...]
    error: float
    validated_error: float
    start_error: float  # with the constants that the fit began from
    ratios: Array
    at_bound: bool


def winter(slenderness: ArrayLike, a: float, b: float) -> Array:
    """The Winter curve (1 − b/λ^a)/λ^a at each `slenderness`, for any constants `a` and `b`.

    Its plateau ends where it falls below 1.

    >>> evidence.winter([0.5, 1, 2], a=1, b=0.22).round(3)
    array([1.   , 0.78 , 0.445])
    """
    within("a", a, 0.01, 10)
    within("b", b, -10, 0.25)
    limit = ((1 + np.sqrt(1 - 4 * b)) / 2) ** (1 / a)
    return np.asarray(winter_curve(np.asarray(slenderness, dtype=float), limit=limit, a=a, b=b))


def fit_winter(
    slenderness: Array,
    strengths: Array,
    sections: Sequence[Hashable],
    start: tuple[float, float] = (0.8, 0.15),
) -> Fit:
    """a and b of (1 − b/λ^a)/λ^a, for `strengths` given as shares of their ceiling."""
    if (count := len(np.unique(slenderness[strengths < 1].round(3)))) < FEWEST:
        cause = f"a curve needs results below its ceiling at {FEWEST} slendernesses, not {count}"
        raise InputError("fit", cause)
    return _fit(
        lambda c: winter(slenderness, *c) / strengths, start, ([0.1, -0.5], [4, 0.25]), sections
    )


def fit_exponent(shares: Array, sections: Sequence[Hashable]) -> Fit:
    """α of Σ shareᵅ = 1. A row holds P/Pn, Mx/Mnx and My/Mny at failure."""
    if len(shares) < FEWEST:
        cause = f"α needs {FEWEST} results under combined actions, not {len(shares)}"
        raise InputError("fit", cause)
    return _fit(lambda c: _ray(shares, c[0]), (1.0,), (0.2, 5), sections)


def fit_web_slope(shares: Array, webs: Array, sections: Sequence[Hashable]) -> Fit:
    """k of α = 1 + k·(h/t)/1000, which is 1 in Eq 13 of Hasanali et al. (2023)."""
    return _fit(lambda c: _ray(shares, 1 + c[0] * webs / 1000), (1.0,), (-1, 10), sections)


def best_exponent(shares: Array) -> float:
    """α for results too few, or too alike, to cross-validate."""

    def errors(constants: Array) -> Array:
        return 1 - _ray(shares, constants[0])

    return float(least_squares(errors, [1.0], bounds=(0.2, 5)).x[0])


def _ray(shares: Array, alpha: float | Array) -> Array:
    """Predicted over measured, where Σ shareᵅ = 1."""
    return np.asarray((shares.T**alpha).sum(axis=0) ** (-1 / alpha))


def _fit(
    over_measured: Callable[[Array], Array],
    start: tuple[float, ...],
    bounds: tuple[object, object],
    sections: Sequence[Hashable],
) -> Fit:
    numbers = {section: number for number, section in enumerate(dict.fromkeys(sections))}
    if len(numbers) < 3:
        raise InputError("fit", f"cross-validation needs 3 different sections, not {len(numbers)}")
    folds = np.array([numbers[section] % _FOLDS for section in sections])
    limits = np.asarray(bounds[0]), np.asarray(bounds[1])

    def solve(used: Array) -> Array:
        def residuals(constants: Array) -> Array:
            return np.asarray(1 - over_measured(constants)[used])

        return least_squares(residuals, np.array(start), bounds=limits).x

    def error(values: Array) -> float:
        return float(np.sqrt(np.mean((1 - values) ** 2)))

    best, unseen = solve(folds >= 0), np.empty(len(folds))
    for fold in np.unique(folds):
        unseen[folds == fold] = over_measured(solve(folds != fold))[folds == fold]
    fitted, begun = over_measured(best), over_measured(np.array(start))
    at_bound = any(np.isclose(best, limit, atol=1e-4).any() for limit in limits)
    return Fit(
        tuple(best.tolist()), error(fitted), error(unseen), error(begun), 1 / fitted, at_bound
    )
