"""The factor on bending (21.2.2) and its minimum steel (9.6.1)."""

import numpy as np

from ...arrays import Array
from ...flexure import CRUSHING_STRAIN
from ..faces import STEEL_MODULUS
from .edition import Edition


def strength_factor(strain: Array, fy: Array) -> Array:
    """φ: 0.65 until the bars yield, and 0.9 from 0.003 beyond that."""
    return np.asarray(np.clip(0.65 + 0.25 * (strain - fy / STEEL_MODULUS) / 0.003, 0.65, 0.9))


def tension_controlled_axis(fy: Array) -> Array:
    """The c/d beyond which a beam is not tension-controlled, as 9.3.3.1 requires it to be."""
    return np.asarray(CRUSHING_STRAIN / (CRUSHING_STRAIN + fy / STEEL_MODULUS + 0.003))


def least_bending_bars(fc: Array, width: Array, depth: Array, fy: Array, needed: Array, e: Edition) -> Array:
    """As,min (9.6.1.2), or a third more than is needed (9.6.1.3)."""
    stress = np.maximum(e.least_bending_bars * e.root(fc), e.bending_floor * e.stress)
    return np.asarray(
        np.minimum(stress * width * depth / np.minimum(fy, e.most_fy_in_minimum * e.stress), 4 / 3 * needed)
    )
