"""Points of the normalised charts, (φL, φt, a, n)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, broadcast, checked, reshaped
from ..beam import Beam
from ..geometry import shape_factor
from ..materials import DEFAULT_MATERIALS, Materials
from .closed_forms import BalancedPoint, balanced_point
from .equations import Problem
from .solve import solve

ANGLE_LIMITS = (31.0, 59.0)  # about tan α = 3/5 and 5/3, for crack control (Leu & Lee 2000)


@dataclass(frozen=True, kw_only=True, eq=False)
class NormalisedResult:
    phi_s: Array  # strength over the balanced strength
    alpha_deg: Array
    mode: Array
    thickness_ratio: Array  # td pc/Ac
    twist_ratio: Array  # twist times Ac/pc
    softening: Array
    longitudinal_strain: Array
    stirrup_strain: Array


def solve_normalised(
    phi_l: ArrayLike, phi_t: ArrayLike, a: ArrayLike, n: ArrayLike, materials: Materials = DEFAULT_MATERIALS
) -> NormalisedResult:
    """The softened truss at failure, for inputs that broadcast together.

    Parameters
    ----------
    phi_l, phi_t
        Each steel over its balanced amount, 0 or more.
    a
        Yield strain over crushing strain: fy/700 MPa with the default constants.
    n
        Long side over short side, 1 or more.
    materials
        The model's constants; by default, Leu & Lee's.

    Returns
    -------
    NormalisedResult
        With `phi_s`, `alpha_deg`, `mode`, `thickness_ratio` (td pc/Ac), `twist_ratio` (twist times Ac/pc), `softening`,
        `longitudinal_strain` and `stirrup_strain`.

    Examples
    --------
    >>> round(float(solve_normalised(0.6, 0.5, a=0.4, n=1.5).phi_s), 6)
    0.615019
    """
    given = broadcast(**checked_point(phi_l, phi_t, a, n))
    phi_l, phi_t, a, n = (np.ravel(values) for values in given.values())
    balanced, strain = balanced_point(a, n, materials), a * materials.crushing_strain
    etas = phi_l * balanced.eta_lb, phi_t * balanced.eta_tb
    state = solve(Problem(*etas, strain, strain, shape_factor(n), materials.crushing_strain, materials))
    result = NormalisedResult(
        phi_s=state.torque / balanced.m_xub,
        alpha_deg=state.strut_angle,
        mode=state.mode,
        thickness_ratio=state.tau,
        twist_ratio=state.twist,
        softening=state.softening,
        longitudinal_strain=state.strain_l,
        stirrup_strain=state.strain_t,
    )
    return reshaped(result, given["a"].shape)


def checked_point(phi_l: ArrayLike, phi_t: ArrayLike, a: ArrayLike, n: ArrayLike) -> dict[str, Array]:
    return {
        "phi_l": checked("phi_l", phi_l, least=0),
        "phi_t": checked("phi_t", phi_t, least=0),
        "a": checked("a", a),
        "n": checked("n", n, least=1),
    }


@dataclass(frozen=True, eq=False)
class ChartPosition:
    phi_l: Array
    phi_t: Array
    a: Array
    n: Array
    balanced: BalancedPoint


def chart_position(beam: Beam, materials: Materials = DEFAULT_MATERIALS) -> ChartPosition:
    """Where a beam lies on the charts: each η from its own yield strength, and only a from their mean.

    Parameters
    ----------
    beam
        With its steel.
    materials
        The model's constants; by default, Leu & Lee's.

    Returns
    -------
    ChartPosition
        With `phi_l`, `phi_t`, `a`, `n` and the `balanced` point.

    Examples
    --------
    >>> steel = {"longitudinal_area": 804, "stirrup_area": 78.5, "spacing": 150}
    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, **steel)
    >>> round(float(chart_position(beam).a), 3)
    0.6
    """
    a, n = beam.mean_fy / materials.fy_per_a, beam.aspect_ratio
    balanced = balanced_point(a, n, materials)
    return ChartPosition(beam.eta_l / balanced.eta_lb, beam.eta_t / balanced.eta_tb, a, n, balanced)
