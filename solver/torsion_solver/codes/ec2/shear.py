"""Shear (6.2), with z = 0.9 d and αcw = 1. Axial stress is positive in tension."""

import numpy as np

from ...arrays import Array

LEVER_ARM = 0.9


def size_effect(depth: Array) -> Array:
    """k."""
    return np.asarray(np.minimum(1 + np.sqrt(200 / depth), 2))


def concrete_shear_stress(
    fck: Array, fcd: Array, gamma_c: float, depth: Array, bar_ratio: Array, axial_stress: Array
) -> Array:
    """VRd,c/(bw d) (6.2 and 6.3N)."""
    k = size_effect(depth)
    plain = np.maximum(0.18 / gamma_c * k * np.cbrt(100 * np.minimum(bar_ratio, 0.02) * fck), 0.035 * k**1.5 * fck**0.5)
    return np.asarray(np.maximum(plain + 0.15 * np.minimum(-axial_stress, 0.2 * fcd), 0))


def strut_shear(strut_stress: Array, web: Array, depth: Array, cot: Array) -> Array:
    """VRd,max (6.9)."""
    return np.asarray(web * LEVER_ARM * depth * strut_stress / (cot + 1 / cot))


def shear_stirrups(shear: Array, depth: Array, fywd: Array, cot: Array) -> Array:
    """Asw/s, of all the legs (6.8)."""
    return np.asarray(shear / (LEVER_ARM * depth * fywd * cot))


def chord_bars(shear: Array, fyd: Array, cot: Array) -> Array:
    """What each chord needs for ΔFtd (6.18)."""
    return np.asarray(shear * cot / (2 * fyd))


def uncracked_shift(needed_at_45: Array, provided: Array) -> Array:
    """What stands for cotθ in (6.18) where no links need calculating.

    The moment is then shifted by d (6.2.2 (5)), unless the links that are there carry the shear at a steeper angle.
    """
    return np.asarray(np.clip(needed_at_45 / np.maximum(provided, 1e-9), 1, 2 / LEVER_ARM))
