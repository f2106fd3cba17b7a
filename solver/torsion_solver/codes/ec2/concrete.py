"""Concrete's properties (table 3.1) and its block in bending (3.1.7)."""

import numpy as np

from ...arrays import Array
from ...flexure import StressBlock


def mean_tensile_strength(fck: Array) -> Array:
    """fctm."""
    return np.where(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + (fck + 8) / 10))


def efficiency(fck: Array) -> Array:
    """ν, of concrete cracked in shear (6.6N)."""
    return np.asarray(0.6 * (1 - fck / 250))


def stress_block(fck: Array, fcd: Array) -> StressBlock:
    """η fcd over λ x, at εcu3."""
    beyond = np.clip(fck - 50, 0, 40)
    strain = np.where(fck <= 50, 0.0035, 0.0026 + 0.035 * ((40 - beyond) / 100) ** 4)
    return StressBlock((1 - beyond / 200) * fcd, 0.8 - beyond / 400, strain)


def ductile_axis(fck: Array) -> Array:
    """The x/d up to which 5.6.3 takes a section to be ductile."""
    return np.where(fck <= 50, 0.45, 0.35)
