"""The shear-flow zone without dimensions: τ = td pc/Ac and g = ξ Ac/pc² (Leu & Lee 2000, eqs 18, 19)."""

import numpy as np

from .arrays import Array, Values


def shape_factor(aspect_ratio: Values) -> Array:
    """g of a rectangle. A circle has the square's.

    >>> float(shape_factor(1.0))
    0.0625
    """
    return np.asarray(aspect_ratio / (4 * (1 + aspect_ratio) ** 2))


def area_ratio(tau: Array, g: Values) -> Array:
    """A0/Ac: the area within the centreline of the shear flow."""
    return np.asarray(1 + tau * (g * tau - 0.5))


def perimeter_ratio(tau: Array, g: Values) -> Array:
    """p0/pc: the length of that centreline."""
    return np.asarray(1 - 4 * g * tau)


def thickness_from_slenderness(slenderness: Array, g: Values) -> Array:
    """The smaller τ at which td p0/A0 equals `slenderness`, in a form free of cancellation."""
    middle = 1 + slenderness / 2
    return np.asarray(2 * slenderness / (middle + np.sqrt(middle * middle - 4 * g * slenderness * (slenderness + 4))))
