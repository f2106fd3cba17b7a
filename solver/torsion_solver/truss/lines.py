"""Exact lines on the charts: the failure boundaries and the lines of equal strut angle."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Values, broadcast, checked
from ..geometry import shape_factor
from ..materials import DEFAULT_MATERIALS, Materials
from ..roots import find_roots
from .closed_forms import balanced_point, from_strains

# Strain over yield strain, from the origin of a chart to far beyond its frame, with 1 exactly among them.
_STRAIN_RATIOS = 10 ** np.concatenate(
    [np.linspace(5, 2, 30, endpoint=False), np.linspace(2, 0, 240, endpoint=False), np.linspace(0, -3, 361)]
)


@dataclass(frozen=True, eq=False)
class Line:
    """Points from the origin outwards, on each of the paper's three planes."""

    phi_l: Array
    phi_t: Array
    eta_l: Array
    eta_t: Array
    rho_l: Array  # Al/(p0 td), times fy/fc
    rho_t: Array  # At/(s td), times fy/fc


def failure_boundaries(a: float, n: float, materials: Materials = DEFAULT_MATERIALS) -> tuple[Line, Line]:
    """IL and It: where the longitudinal bars, and where the stirrups, just yield as the concrete crushes.

    Parameters
    ----------
    a
        Yield strain over crushing strain: fy/700 MPa with the default constants.
    n
        Long side over short side, 1 or more.
    materials
        The model's constants; by default, Leu & Lee's.

    Returns
    -------
    tuple of Line
        IL and It, from the origin outwards. Each has `phi_l`, `phi_t`, `eta_l`, `eta_t`, `rho_l` and `rho_t`.

    Examples
    --------
    >>> bars, stirrups = failure_boundaries(0.6, 1.5)
    >>> round(float(np.interp(1, bars.phi_t, bars.phi_l)), 6)  # through the balanced point
    1.0
    """
    return _line(1.0, _STRAIN_RATIOS, a, n, materials), _line(_STRAIN_RATIOS, 1.0, a, n, materials)


def angle_line(angle: float, a: float, n: float, materials: Materials = DEFAULT_MATERIALS) -> Line:
    """Where the struts lie at `angle` degrees: tan²α = (εL + εd)/(εt + εd), Leu & Lee eq. 8."""
    spread = np.tan(np.radians(max(angle, 90 - angle))) ** 2
    mean = 1 / (2 * a)  # εd over the yield strain
    # The line has a corner where either steel yields, so both places must be among its points.
    corner = (1 + mean) / spread - mean
    lesser = np.unique(np.append(_STRAIN_RATIOS, corner if corner > 0 else 1.0))[::-1]
    greater = spread * (lesser + mean) - mean
    return _line(greater, lesser, a, n, materials) if angle > 45 else _line(lesser, greater, a, n, materials)


def yield_limits(
    phi: ArrayLike, a: ArrayLike, n: ArrayLike, materials: Materials = DEFAULT_MATERIALS
) -> tuple[Array, Array]:
    """The boundaries at chosen points: φL on IL where φt = `phi`, and φt on It where φL = `phi`.

    A steel yields if its own index is at most its limit.
    """
    given = broadcast(phi=checked("phi", phi, least=0), a=checked("a", a), n=checked("n", n, least=1))
    phi_flat, a_flat, n_flat = (np.ravel(values) for values in given.values())

    def limit(bars: bool) -> Array:
        def indices(log_ratio: Array, rows: Array | slice) -> tuple[Array, Array]:
            other, at_yield = np.exp(log_ratio), np.ones_like(log_ratio)
            ratios = (at_yield, other) if bars else (other, at_yield)
            line = _line(*ratios, a_flat[rows], n_flat[rows], materials)
            return (line.phi_l, line.phi_t) if bars else (line.phi_t, line.phi_l)

        target = np.maximum(phi_flat, 1e-30)
        root = find_roots(lambda x, rows: np.log(indices(x, rows)[1] / target[rows]), -60, 60, target.size)
        return np.where(phi_flat > 0, indices(root, slice(None))[0], 0).reshape(given["phi"].shape)

    return limit(bars=True), limit(bars=False)


def _line(ratio_l: Values, ratio_t: Values, a: Values, n: Values, materials: Materials) -> Line:
    balanced, strain = balanced_point(a, n, materials), a * materials.crushing_strain
    truss = from_strains(ratio_l * strain, ratio_t * strain, strain, strain, shape_factor(n), materials)
    phi_l, phi_t = truss.eta_l / balanced.eta_lb, truss.eta_t / balanced.eta_tb
    return Line(phi_l, phi_t, truss.eta_l, truss.eta_t, truss.rho_l, truss.rho_t)
