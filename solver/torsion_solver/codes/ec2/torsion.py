"""Torsion (6.3.2). Axial stress is positive in tension."""

import numpy as np

from ... import details
from ...arrays import Array, Values
from ...beam import Beam, thickness_scale


def effective_wall(beam: Beam) -> Array:
    """tef: A/u, at least twice the depth to the bars' centres, and at most the wall."""
    thickness = np.fmin(np.maximum(thickness_scale(beam), 2 * details.bar_depth(beam)), beam.wall)
    return np.asarray(np.minimum(thickness, beam.short_side / 2))


def strut_torque(strut_stress: Array, enclosed: Array, thickness: Array, cot: Values) -> Array:
    """TRd,max (6.30), where the struts take ν fcd."""
    return np.asarray(2 * strut_stress * enclosed * thickness / (cot + 1 / cot))


def cracking_torque(fctd: Array, enclosed: Array, thickness: Array, axial_stress: Array) -> Array:
    """TRd,c, at which the principal stress reaches fctd. Tension lowers it; thrust is not counted on."""
    return np.asarray(2 * enclosed * thickness * fctd * np.sqrt(np.clip(1 - axial_stress / fctd, 0, 1)))


def torsion_stirrups(torque: Array, enclosed: Array, fywd: Array, cot: Array) -> Array:
    """At/s (6.26, 6.27 and 6.8)."""
    return np.asarray(torque / (2 * enclosed * fywd * cot))


def torsion_bars(torque: Array, enclosed: Array, perimeter: Array, fyd: Array, cot: Array) -> Array:
    """ΣAsl (6.28)."""
    return np.asarray(torque * perimeter * cot / (2 * enclosed * fyd))
