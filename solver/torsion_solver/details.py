"""Cover, bar sizes and the like, with the defaults that stand in where a beam does not give them."""

import numpy as np

from .arrays import Array, filled
from .beam import Beam
from .findings import ASSUMED, Finding

WIDEST_SPACING = 300.0  # of stirrups, and of longitudinal bars (Hsu 1990)
ROUNDED = 1 + 1e-6  # a length that is exactly at its limit passes, even once it is saved to seven digits in inches
PSI = 4.4482216152605 / 25.4**2  # in MPa


def diameter_of(area: Array) -> Array:
    return np.asarray(np.sqrt(4 / np.pi * area))


def cover(beam: Beam) -> Array:
    return filled(beam.cover, np.minimum(40, beam.short_side / 8))


def stirrup_diameter(beam: Beam) -> Array:
    return filled(beam.stirrup_diameter, diameter_of(beam.stirrup_area))


def bar_diameter(beam: Beam) -> Array:
    return filled(beam.bar_diameter, np.minimum(np.sqrt(beam.longitudinal_area / np.pi), 25))


def bar_spacing(beam: Beam) -> Array:
    """Across the short side, measured as in the tables of Ju et al. (2020)."""
    return filled(beam.bar_spacing, beam.short_side - 2 * cover(beam) - bar_diameter(beam))


def aggregate_size(beam: Beam) -> Array:
    return filled(beam.aggregate_size, 19.0)


def assumed(beam: Beam, *names: str) -> dict[Finding, Array]:
    """A warning for each of these details that had to be assumed."""
    return {ASSUMED[name]: np.isnan(getattr(beam, name)) for name in names}


def stirrup_depth(beam: Beam) -> Array:
    """From the surface to the stirrup's centreline."""
    return np.asarray(cover(beam) + stirrup_diameter(beam) / 2)


def bar_depth(beam: Beam) -> Array:
    """From the surface to the centres of the longitudinal bars."""
    return np.asarray(cover(beam) + stirrup_diameter(beam) + bar_diameter(beam) / 2)


def bar_layer(beam: Beam) -> tuple[Array, Array]:
    """The least distance between the centres of bars, and how many then fit the width.

    They are 25 mm or a diameter clear, and 4/3 of the aggregate if that is given.
    """
    pitch = bar_diameter(beam) + np.fmax(np.maximum(bar_diameter(beam), 25), 4 / 3 * beam.aggregate_size)
    return pitch, np.maximum(np.floor((beam.width - 2 * bar_depth(beam)) / pitch + 1 + 1e-9), 2)


def inset(beam: Beam, depth: Array) -> tuple[Array, Array]:
    """Area and perimeter of the outline drawn `depth` inside the surface."""
    corner = np.where(beam.kind == "circle", np.pi, 4)
    return beam.area - beam.perimeter * depth + corner * depth**2, beam.perimeter - 2 * corner * depth


def spacing_limit(beam: Beam) -> Array:
    """300 mm, and an eighth of the stirrup's perimeter (Hsu 1990)."""
    return np.asarray(np.minimum(WIDEST_SPACING, inset(beam, stirrup_depth(beam))[1] / 8))


def cracking_torque(beam: Beam) -> Array:
    """Tcr = 5 Ac t sqrt(fc) in psi and inches, where t is Ac/pc or a thinner wall (Hsu 1990).

    Parameters
    ----------
    beam
        Its steel plays no part.

    Returns
    -------
    ndarray
        In N·mm.

    Examples
    --------
    >>> round(float(cracking_torque(Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420))) / 1e6, 1)
    32.0
    """
    thickness = np.fmin(beam.wall, beam.area / beam.perimeter)
    return np.asarray(5 * beam.area * thickness * np.sqrt(beam.fc * PSI))
