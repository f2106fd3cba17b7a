"""Short formulas for the balanced point, fitted to its exact values.

Every form is a constant over a denominator that is linear in its coefficients. The minimax fit of such a form
is a linear programme, so it is found exactly and needs no first guess.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from .arrays import Array
from .details import PSI
from .errors import ConvergenceError, InputError
from .geometry import shape_factor
from .materials import DEFAULT_MATERIALS, Materials
from .truss.closed_forms import balanced_point

QUANTITIES = ("eta_lb", "eta_tb", "m_xub")
METHODS = ("minimax", "least-squares")
PSI_PER_MPA = 1 / PSI

# Leu & Lee (2000), eqs 35, 36 and 41: (c1, c2) of c1/(c2 + fy).
PUBLISHED = {
    "MPa": {"eta_lb": (76.0, 200.0), "eta_tb": (76.0, 100.0), "m_xub": (140.0, 300.0)},
    "psi": {"eta_lb": (11000.0, 30000.0), "eta_tb": (11000.0, 15000.0), "m_xub": (20000.0, 42000.0)},
}
_FIT_GRID, _CHECK_GRID = (41, 11), (401, 101)
_ROUNDING_COST = 1.1  # rounding may add a tenth to the error, or reach the floor below
_ERROR_FLOOR = 1e-5

Range = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Fit:
    """A fitted formula, with G = 4n/(1 + n)².

    Two coefficients mean c0/(c1 + fy); five mean c0/(c1 + fy + c2 fy² + G (c3 + c4 fy)).

    Attributes
    ----------
    quantity
        "eta_lb", "eta_tb" or "m_xub".
    coefficients, unit
        Of the formula, and the unit of fy in it: "MPa" or "psi".
    fy_range, n_range
        Where it holds; fy in MPa.
    max_error
        The largest relative error of these very coefficients.

    Examples
    --------
    >>> fit = fit_balanced("eta_lb", (280, 420), (1.5, 1.5))
    >>> round(float(fit(420, 1.5)), 3)  # called with fy in MPa, whatever its unit
    0.122
    """

    quantity: str
    coefficients: tuple[float, ...]
    unit: str  # of fy in the formula
    fy_range: Range  # MPa
    n_range: Range
    max_error: float  # relative, of these very coefficients

    def __call__(self, fy_mpa: Array, n: Array | float) -> Array:
        return _evaluate(self.coefficients, _in_unit(fy_mpa, self.unit), np.asarray(n))


def fit_balanced(
    quantity: str,
    fy_range: Range,
    n_range: Range,
    *,
    wide: bool = False,
    method: str = "minimax",
    unit: str = "MPa",
    materials: Materials = DEFAULT_MATERIALS,
) -> Fit:
    """Fit `eta_lb`, `eta_tb` or `m_xub` on relative error, and round the coefficients.

    Parameters
    ----------
    quantity
        "eta_lb", "eta_tb" or "m_xub".
    fy_range, n_range
        Each the least and the greatest: fy in MPa, and the aspect ratio.
    wide
        Fit the form in fy and n, in place of the paper's c0/(c1 + fy).
    method
        "minimax" or "least-squares".
    unit
        Of fy in the formula: "MPa" or "psi".
    materials
        The model's constants; by default, Leu & Lee's.

    Returns
    -------
    Fit
        The formula and its largest error.

    Examples
    --------
    >>> fit_balanced("eta_lb", (280, 420), (1.5, 1.5)).max_error < 0.003
    True
    """
    for name, value, allowed in (
        ("quantity", quantity, QUANTITIES),
        ("method", method, METHODS),
        ("unit", unit, PUBLISHED),
    ):
        if value not in allowed:
            raise InputError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")
    if not (0 < fy_range[0] < fy_range[1] and 1 <= n_range[0] <= n_range[1]):
        raise InputError("fy_range must rise from above 0, and n_range must not fall nor start below 1")
    fy, n, exact = _samples(quantity, fy_range, n_range, _FIT_GRID, unit, materials)
    free = (5 if n_range[0] < n_range[1] else 3) if wide else 2
    best = _best_coefficients(fy, n, exact, free, method)
    rounded = _rounded(best, fy, n, exact, method) + (0.0,) * (5 - free if wide else 0)
    return _measured(quantity, rounded, unit, fy_range, n_range, materials)


def published_fit(
    quantity: str, fy_range: Range, n_range: Range, unit: str = "MPa", materials: Materials = DEFAULT_MATERIALS
) -> Fit:
    """The paper's own formula, with its error over these ranges."""
    return _measured(quantity, PUBLISHED[unit][quantity], unit, fy_range, n_range, materials)


def exact_value(quantity: str, fy: Array, n: Array | float, materials: Materials) -> Array:
    return np.asarray(getattr(balanced_point(fy / materials.fy_per_a, n, materials), quantity))


def _in_unit(fy_mpa: Array, unit: str) -> Array:
    return np.asarray(fy_mpa * (PSI_PER_MPA if unit == "psi" else 1.0))


def _measured(
    quantity: str, coefficients: tuple[float, ...], unit: str, fy_range: Range, n_range: Range, materials: Materials
) -> Fit:
    fy, n, exact = _samples(quantity, fy_range, n_range, _CHECK_GRID, unit, materials)
    error = np.abs(_evaluate(coefficients, fy, n) / exact - 1).max()
    return Fit(
        quantity=quantity,
        coefficients=coefficients,
        unit=unit,
        fy_range=fy_range,
        n_range=n_range,
        max_error=float(np.ceil(error * 1e6) / 1e6),  # upwards, so that it bounds the points between samples
    )


def _samples(
    quantity: str, fy_range: Range, n_range: Range, counts: tuple[int, int], unit: str, materials: Materials
) -> tuple[Array, Array, Array]:
    grids = np.meshgrid(np.linspace(*fy_range, counts[0]), np.unique(np.linspace(*n_range, counts[1])))
    fy, n = (grid.ravel() for grid in grids)
    return _in_unit(fy, unit), n, exact_value(quantity, fy, n, materials)


def _terms(fy: Array, n: Array) -> list[Array]:
    """What c1, c2, c3 and c4 multiply."""
    shape = 16 * shape_factor(n)
    return [np.ones_like(fy), fy * fy, shape, shape * fy]


def _evaluate(coefficients: tuple[float, ...], fy: Array, n: Array) -> Array:
    top, *rest = coefficients
    return np.asarray(top / (fy + sum(c * term for c, term in zip(rest, _terms(fy, n), strict=False))))


def _best_coefficients(fy: Array, n: Array, exact: Array, free: int, method: str) -> tuple[float, ...]:
    from scipy.optimize import least_squares, linprog

    # Each row times the weights is exact/fitted, which should be 1.
    rows = np.column_stack([fy, *_terms(fy, n)[: free - 1]]) * exact[:, None]
    scale = np.abs(rows).max(axis=0)
    rows, ones = rows / scale, np.ones((fy.size, 1))
    if method == "minimax":
        limits = np.block([[rows, -ones], [-rows, -ones]])
        found = linprog([0] * free + [1], limits, np.append(ones, -ones), bounds=(None, None))
        if not found.success:
            raise ConvergenceError(f"the minimax fit failed: {found.message}")
        # exact/fitted lies within 1 ± t; this factor centres its reciprocal on 1.
        weights = found.x[:-1] / (1 - found.x[-1] ** 2)
    else:
        start = np.linalg.lstsq(rows, ones[:, 0])[0]
        weights = least_squares(lambda w: 1 / (rows @ w) - 1, start, xtol=1e-14, ftol=1e-14, gtol=1e-14).x
    weights = weights / scale
    return (1 / weights[0], *(weights[1:] / weights[0]))


def _rounded(best: tuple[float, ...], fy: Array, n: Array, exact: Array, method: str) -> tuple[float, ...]:
    """The fewest significant digits that hold the error, trying each last digit either way."""

    def error(coefficients: tuple[float, ...]) -> float:
        relative = _evaluate(coefficients, fy, n) / exact - 1
        return float(np.abs(relative).max() if method == "minimax" else np.sqrt(np.mean(relative**2)))

    def near(value: float, digits: int) -> list[float]:
        place = 10.0 ** (np.floor(np.log10(abs(value) or 1)) + 1 - digits)
        return [float(f"{value + shift * place:.{digits}g}") for shift in (0, -1, 1)]

    allowed = max(error(best) * _ROUNDING_COST, _ERROR_FLOOR)
    for digits in range(1, 13):
        chosen = min(itertools.product(*(near(value, digits) for value in best)), key=error)
        if error(chosen) <= allowed:
            break
    # Small terms need fewer digits than the leading ones.
    for index in reversed(range(len(chosen))):
        for fewer in range(1, digits):
            shorter = (*chosen[:index], near(chosen[index], fewer)[0], *chosen[index + 1 :])
            if error(shorter) <= allowed:
                chosen = shorter
                break
    return chosen
