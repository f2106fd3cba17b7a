"""One-way shear (22.5) and its minimum steel (9.6.3). Axial force is positive in tension."""

import numpy as np

from ...arrays import Array
from .edition import Edition


def least_stirrups(fc: Array, web: Array, fyt: Array, e: Edition) -> Array:
    """Av,min/s (9.6.3.4), which is also the least (Av + 2 At)/s (9.6.4.2)."""
    return np.asarray(np.maximum(e.least_stirrups * e.root(fc), e.stirrup_floor * e.stress) * web / fyt)


def size_effect(depth: Array, e: Edition) -> Array:
    """λs (22.5.5.1.3)."""
    return np.asarray(np.minimum(np.sqrt(2 / (1 + depth / (e.size_effect_depth * e.length))), 1))


def concrete_shear_stress(
    fc: Array, depth: Array, bar_ratio: Array, axial_stress: Array, has_minimum: Array, e: Edition
) -> Array:
    """Vc/(bw d), by table 22.5.5.1: (a) with the minimum of stirrups, and (c) without."""
    root = e.root(fc, capped=True)
    plain = np.where(has_minimum, e.shear, e.shear_by_bars * size_effect(depth, e) * np.cbrt(bar_ratio)) * root
    return np.asarray(np.clip(plain + np.minimum(-axial_stress / 6, 0.05 * fc), 0, e.most_shear * root))


def spacing_limits(fc: Array, depth: Array, steel_stress: Array, e: Edition) -> tuple[Array, Array]:
    """Along the beam and across it (9.7.6.2.2). `steel_stress` is the Vs/(bw d) that is required."""
    share = np.where(steel_stress > e.cracking * e.root(fc), 0.5, 1)
    most = 2 * e.foot * e.length
    return share * np.minimum(depth / 2, most), share * np.minimum(depth, most)
