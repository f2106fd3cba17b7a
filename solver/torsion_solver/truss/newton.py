"""Newton's method on the two truss equations, written for speed.

The first steps run in single precision, which is twice as fast and reaches about 1e-7; one correction from
residuals in double precision then finishes. Each point takes a fixed number of steps, so its result does not depend on
the points that are solved beside it. The caller checks the residuals.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Values, map_arrays
from ..geometry import area_ratio, perimeter_ratio, thickness_from_slenderness
from ..materials import inverse_softening, stress_block
from ..own_law import Law
from .equations import Problem, stretch

_ROUGH_STEPS = 3
_Slopes = tuple[Array, Array, Array, Array, Array]  # of the two residuals against τ and ln w; then 1/determinant


@dataclass(frozen=True)
class _Terms:
    """What stays constant from step to step."""

    inverse_eta_l: Array
    inverse_eta_t: Array
    yield_l: Values  # yield strain over εd
    yield_t: Values
    g: Values
    mean_strain: Values
    k1: Values
    law: Law


def newton(problem: Problem) -> tuple[Array, Array]:
    """τ and w from a cold start."""
    terms = _terms(problem)
    rough = map_arrays(terms, lambda array: array.astype(np.float32))
    tau, force = _start(rough)
    for _ in range(_ROUGH_STEPS):
        slopes = _step(rough, tau, force)
    tau, force = tau.astype(float), force.astype(float)
    # The last correction is tiny, so only the residuals need double precision; the slopes above will do.
    equilibrium, softening = _residuals(terms, tau, force)
    _correct(tau, force, equilibrium.astype(np.float32), softening.astype(np.float32), slopes)
    return tau, force


def polish(problem: Problem, tau: Array, force: Array, steps: int) -> None:
    """Take more steps, in place."""
    terms = _terms(problem)
    for _ in range(steps):
        _step(terms, tau, force)


def _terms(problem: Problem) -> _Terms:
    mean = problem.surface_strain / 2
    k1 = stress_block(problem.surface_strain, 0.0, problem.materials.peak_strain)
    yields = problem.yield_l / mean, problem.yield_t / mean
    return _Terms(1 / problem.eta_l, 1 / problem.eta_t, *yields, problem.g, mean, k1, problem.materials.softening)


def _start(terms: _Terms) -> tuple[Array, Array]:
    # With light steel w tends to 2.15 k1/sqrt(1/ηL + 1/ηt); the 22 levels it off where the steel is heavy.
    inverse_t = terms.inverse_eta_t * 1.15  # p0/pc is about 0.87
    force = (2.15 * terms.k1) / np.sqrt(terms.inverse_eta_l + inverse_t + 22)
    u, v = stretch(force * terms.inverse_eta_l, terms.yield_l), stretch(force * inverse_t, terms.yield_t)
    return thickness_from_slenderness(1 / u + 1 / v, terms.g), force


def _stretch_and_slope(yielded: Array, yield_ratio: Values) -> tuple[Array, Array]:
    """The stretch and its slope against ln w."""
    slope = yielded * yield_ratio
    elastic = slope + 0.25
    np.sqrt(elastic, out=elastic)
    slope /= elastic
    slope *= 0.5
    elastic += 0.5
    np.copyto(slope, yielded, where=yielded > elastic)
    return np.maximum(elastic, yielded, out=elastic), slope


def _residuals(terms: _Terms, tau: Array, force: Array) -> tuple[Array, Array]:
    """Equilibrium, td p0/A0 - 1/u - 1/v; and softening, w/β - k1 A0/Ac."""
    area, perimeter = area_ratio(tau, terms.g), perimeter_ratio(tau, terms.g)
    u = stretch(force * terms.inverse_eta_l, terms.yield_l)
    v = stretch(force * terms.inverse_eta_t / perimeter, terms.yield_t)
    total = u + v
    inverse_beta, _ = inverse_softening((total - 1) * terms.mean_strain, terms.law)
    return tau * perimeter / area - total / (u * v), force * inverse_beta - terms.k1 * area


def _step(terms: _Terms, tau: Array, force: Array) -> _Slopes:
    """The same residuals with their slopes, worked in place, and the correction that follows."""
    area, perimeter = area_ratio(tau, terms.g), perimeter_ratio(tau, terms.g)
    inverse_perimeter = 1 / perimeter
    u, du = _stretch_and_slope(force * terms.inverse_eta_l, terms.yield_l)
    v, dv = _stretch_and_slope(force * terms.inverse_eta_t * inverse_perimeter, terms.yield_t)
    inverse_beta, slope = inverse_softening((u + v - 1) * terms.mean_strain, terms.law)
    inverse_perimeter *= 4 * terms.g  # now d ln(1/p0)/dτ

    inverse_beta *= force
    softening = inverse_beta - terms.k1 * area
    slope = force * (slope * terms.mean_strain)
    soft_w = du + dv
    soft_w *= slope
    soft_w += inverse_beta
    inverse_perimeter *= dv
    slope *= inverse_perimeter
    slope += (0.5 * terms.k1) * perimeter  # now that of softening against τ

    np.divide(1, u, out=u)
    np.divide(1, v, out=v)
    np.divide(1, area, out=area)
    equilibrium = tau * perimeter
    equilibrium *= area
    equal_tau = 0.5 * equilibrium
    equilibrium -= u
    equilibrium -= v
    u *= u
    v *= v
    du *= u
    dv *= v
    du += dv  # now that of equilibrium against ln w
    equal_tau += 2
    equal_tau *= perimeter
    equal_tau -= 1
    equal_tau *= area
    inverse_perimeter *= v
    equal_tau += inverse_perimeter

    slopes = equal_tau, du, slope, soft_w, 1 / (equal_tau * soft_w - du * slope)
    _correct(tau, force, equilibrium, softening, slopes)
    return slopes


def _correct(tau: Array, force: Array, equilibrium: Array, softening: Array, slopes: _Slopes) -> None:
    equal_tau, equal_w, soft_tau, soft_w, inverse_determinant = slopes
    equilibrium *= inverse_determinant
    softening *= inverse_determinant
    tau -= equilibrium * soft_w - softening * equal_w
    force -= force * (softening * equal_tau - equilibrium * soft_tau)
