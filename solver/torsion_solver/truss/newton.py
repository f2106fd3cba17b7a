"""Newton's method on the two truss equations, written for speed.

The first steps run in single precision, which is twice as fast and reaches about 1e-7; one step in double
precision then squares that error. Each point takes a fixed number of steps, so its result does not depend on
the points that are solved beside it. The caller checks the residuals.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Values, map_arrays
from ..geometry import area_ratio, perimeter_ratio, thickness_from_slenderness
from ..materials import inverse_softening, stress_block
from .equations import Problem

_ROUGH_STEPS = 3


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
    law: str


def newton(problem: Problem) -> tuple[Array, Array]:
    """τ and w from a cold start."""
    terms = _terms(problem)
    rough = map_arrays(terms, lambda array: array.astype(np.float32))
    tau, force = _start(rough)
    for _ in range(_ROUGH_STEPS):
        _step(rough, tau, force)
    tau, force = tau.astype(float), force.astype(float)
    _step(terms, tau, force)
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
    x, y = force * terms.inverse_eta_l, force * inverse_t
    u = np.maximum(x, 0.5 + np.sqrt(0.25 + terms.yield_l * x))
    v = np.maximum(y, 0.5 + np.sqrt(0.25 + terms.yield_t * y))
    return thickness_from_slenderness(1 / u + 1 / v, terms.g), force


def _stretch(yielded: Array, yield_ratio: Values) -> tuple[Array, Array]:
    """The stretch and its slope against ln w."""
    slope = yielded * yield_ratio
    stretch = np.sqrt(slope + 0.25)
    slope /= stretch
    slope *= 0.5
    stretch += 0.5
    np.copyto(slope, yielded, where=yielded > stretch)
    return np.maximum(stretch, yielded, out=stretch), slope


def _step(terms: _Terms, tau: Array, force: Array) -> None:
    area, perimeter = area_ratio(tau, terms.g), perimeter_ratio(tau, terms.g)
    inverse_perimeter = 1 / perimeter
    u, du = _stretch(force * terms.inverse_eta_l, terms.yield_l)
    v, dv = _stretch(force * terms.inverse_eta_t * inverse_perimeter, terms.yield_t)
    inverse_beta, slope = inverse_softening((u + v - 1) * terms.mean_strain, terms.law)
    inverse_perimeter *= 4 * terms.g  # now d ln(1/p0)/dτ

    # Softening, w/β - k1 A0/Ac, and its slopes against ln w and τ.
    inverse_beta *= force
    softening = inverse_beta - terms.k1 * area
    slope = force * (slope * terms.mean_strain)
    soft_w = (du + dv) * slope
    soft_w += inverse_beta
    soft_tau = slope * dv
    soft_tau *= inverse_perimeter
    soft_tau += (0.5 * terms.k1) * perimeter

    # Equilibrium, td p0/A0 - 1/u - 1/v, and its slopes.
    np.divide(1, u, out=u)
    np.divide(1, v, out=v)
    np.divide(1, area, out=area)
    slenderness = tau * perimeter * area
    equilibrium = slenderness - u
    equilibrium -= v
    du *= u * u
    dv *= v * v
    equal_w = du + dv
    equal_tau = (0.5 * slenderness + 2) * perimeter
    equal_tau -= 1
    equal_tau *= area
    equal_tau += dv * inverse_perimeter

    scale = 1 / (equal_tau * soft_w - equal_w * soft_tau)
    tau -= (equilibrium * soft_w - softening * equal_w) * scale
    force *= 1 - (softening * equal_tau - equilibrium * soft_tau) * scale
