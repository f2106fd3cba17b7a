"""Torsion (22.7) and its minimum steel (9.6.4). Axial force is positive in tension."""

import numpy as np

from ...arrays import Array, Values
from .edition import PHI, Edition


def _axial_effect(fc: Array, axial: Array, gross_area: Array, e: Edition) -> Array:
    return np.asarray(np.sqrt(np.maximum(1 - axial / (e.cracking * gross_area * e.root(fc, capped=True)), 0)))


def threshold_torque(fc: Array, gross_area: Array, perimeter: Array, axial: Array, e: Edition) -> Array:
    """φTth (22.7.4.1). Ag is Acp unless the section is hollow."""
    plain = e.threshold * e.root(fc, capped=True) * gross_area**2 / perimeter
    return np.asarray(PHI * plain * _axial_effect(fc, axial, gross_area, e))


def cracking_torque(fc: Array, area: Array, gross_area: Array, perimeter: Array, axial: Array, e: Edition) -> Array:
    """φTcr (22.7.5.1), which has Acp even if the section is hollow."""
    plain = e.cracking * e.root(fc, capped=True) * area**2 / perimeter
    return np.asarray(PHI * plain * _axial_effect(fc, axial, gross_area, e))


def torsion_stress(torque: Values, enclosed: Array, perimeter: Array, wall: Array) -> Array:
    """T ph/(1.7 Aoh²), or T/(1.7 Aoh t) in a thinner wall (22.7.7.1)."""
    return np.asarray(torque / (1.7 * enclosed * np.fmin(enclosed / perimeter, wall)))


def torsion_stirrups(torque: Array, enclosed: Array, fyt: Array, cot: Array) -> Array:
    """At/s, with Ao = 0.85 Aoh (22.7.6.1a)."""
    return np.asarray(torque / (PHI * 1.7 * enclosed * fyt * cot))


def torsion_bars(rate: Array, perimeter: Array, fyt: Array, fy: Array, cot: Array) -> Array:
    """Al (22.7.6.1b), for the At/s that the torque needs."""
    return np.asarray(rate * perimeter * fyt / fy * cot**2)


def least_torsion_bars(
    fc: Array, area: Array, web: Array, rate: Array, perimeter: Array, fyt: Array, fy: Array, e: Edition
) -> Array:
    """Al,min (9.6.4.3)."""
    counted = np.maximum(rate, e.stirrup_floor / 2 * e.stress * web / fyt)
    return np.asarray(np.maximum(e.least_torsion_bars * e.root(fc) * area / fy - counted * perimeter * fyt / fy, 0))
