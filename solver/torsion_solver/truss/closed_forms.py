"""Everything that follows without iteration once the two steel strains are known."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Values, broadcast, checked
from ..geometry import area_ratio, perimeter_ratio, shape_factor, thickness_from_slenderness
from ..materials import DEFAULT_MATERIALS, Materials, softening, stress_block


@dataclass(frozen=True, eq=False)
class StrainedTruss:
    """The steel that fails at given strains, and what it carries."""

    eta_l: Array
    eta_t: Array
    torque: Array  # M̄
    tau: Array
    softening: Array
    rho_l: Array  # Al/(p0 td), times fyl/fc
    rho_t: Array  # At/(s td), times fyt/fc


def from_strains(
    strain_l: Values, strain_t: Values, yield_l: Values, yield_t: Values, g: Values, materials: Materials
) -> StrainedTruss:
    """Run the model backwards at the crushing strain (Leu & Lee 2000, eqs 8, 26, 31, 32)."""
    mean = materials.crushing_strain / 2
    u, v = np.asarray(1 + strain_l / mean), np.asarray(1 + strain_t / mean)
    tau = thickness_from_slenderness(1 / u + 1 / v, g)
    beta = softening(strain_l + strain_t + mean, materials.softening)
    strut = stress_block(materials.crushing_strain, 0.0, materials.peak_strain) * beta
    rho_l = strut * v / (u + v) / np.minimum(strain_l / yield_l, 1)
    rho_t = strut * u / (u + v) / np.minimum(strain_t / yield_t, 1)
    torque = strut * tau * area_ratio(tau, g) * 2 * np.sqrt(u * v) / (u + v)
    return StrainedTruss(rho_l * tau * perimeter_ratio(tau, g), rho_t * tau, torque, tau, beta, rho_l, rho_t)


@dataclass(frozen=True, eq=False)
class BalancedPoint:
    """Both steels reach yield as the concrete crushes; the struts lie at 45°."""

    eta_lb: Array
    eta_tb: Array
    m_xub: Array  # Tb pc/(fc Ac²)
    thickness_ratio: Array  # td pc/Ac
    softening: Array


def balanced_point(a: ArrayLike, n: ArrayLike, materials: Materials = DEFAULT_MATERIALS) -> BalancedPoint:
    """The exact point at which both steels yield as the concrete crushes. The inputs broadcast.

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
    BalancedPoint
        With `eta_lb`, `eta_tb`, `m_xub` (Tb pc/(fc Ac²)), `thickness_ratio` (td pc/Ac) and `softening`.

    Examples
    --------
    >>> round(float(balanced_point(0.4, 1.5).m_xub), 6)
    0.244864
    """
    a, n = broadcast(a=checked("a", a), n=checked("n", n, least=1)).values()
    strain = a * materials.crushing_strain
    truss = from_strains(strain, strain, strain, strain, shape_factor(n), materials)
    return BalancedPoint(truss.eta_l, truss.eta_t, truss.torque, truss.tau[()], truss.softening)
