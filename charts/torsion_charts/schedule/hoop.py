"""The cover that follows from the sides of a stirrup's centreline. A beam has one cover, and a hoop may give two."""

import numpy as np

from torsion_solver.arrays import Array, filled

from .columns import Cells
from .fields import FIELDS

SIDES = {"hoop_b": "width", "hoop_h": "depth"}
_ROUNDING = 2.01  # mm by which two covers may differ, and still be one to a design
_SAVED = 0.01  # mm: more than a saved result loses in rounding
_THINNEST, _THICKEST = 8.0, 20.0  # of the stirrups that a design or an aid takes

Values = dict[str, Array]


def read_hoop(cells: Cells, section: Values) -> Values:
    """Its sides, unchecked: a row of forces need not give the section."""
    return _completed({name: cells.numbers(name) for name in SIDES}, section, _THINNEST)


def checked_hoop(cells: Cells, section: Values, diameter: Array | float) -> Values:
    """Its sides, for a stirrup of this diameter."""
    given = {name: cells.numbers(name) for name in SIDES}
    least = FIELDS["cover"].low + np.minimum(diameter, _THINNEST) / 2
    for name, side in SIDES.items():
        depth = (section[side] - given[name]) / 2
        cells.refuse((depth < least - _SAVED) & (section["cover"] != 0), [name], "leaves under 5 mm of cover")
        wrong = depth > np.minimum(section["width"], section["depth"]) / 3
        cells.refuse(wrong | ((depth <= 0) & (section["cover"] == 0)), [name], "does not suit the section")
    return _completed(given, section, diameter)


def _completed(given: Values, section: Values, diameter: Array | float) -> Values:
    """Where one side is given beside a cover, the other follows from that."""
    some, inset = ~np.isnan(np.fmax(*given.values())), 2 * section["cover"] + diameter
    return {name: np.where(some, filled(given[name], section[side] - inset), np.nan) for name, side in SIDES.items()}


def _depths(values: Values) -> tuple[Array, Array]:
    """The least and the greatest from the surface to the hoop, given the section's sides and its own."""
    both = [(values[side] - values[name]) / 2 for name, side in SIDES.items()]
    return np.fmin(*both), np.fmax(*both)


def covers(section: Values, sides: Values, diameter: Array) -> tuple[Array, Array]:
    """The greatest cover that a row gives, which strength takes; and the least, where that is another."""
    shallowest, deepest = (np.maximum(own - diameter / 2, 0) for own in _depths(section | sides))
    greatest = np.where(deepest > section["cover"] + _SAVED, deepest, filled(section["cover"], deepest))
    return greatest, np.where(shallowest < greatest - _SAVED, shallowest, np.nan)


def cover_to_design(cells: Cells, section: Values) -> Array:
    """The stirrup is not yet chosen. One thicker than the thinnest then lies a little within the hoop."""
    shallowest, deepest = _depths(section | checked_hoop(cells, section, _THINNEST))
    suits = ~np.isnan(section["cover"]) & ~_too_deep(deepest, section["cover"], _THICKEST)
    cover = np.where(suits, section["cover"], np.maximum(deepest - _THINNEST / 2, 0))
    if cells.options.by_code:  # its bars would be spaced for a smaller hoop than the real one
        uneven = (deepest - shallowest > _ROUNDING) | (shallowest < cover)
        cells.refuse(uneven, list(SIDES), "gives two covers, and a design to a code takes one; give the cover alone")
    return cover


def deeper_than(cover: Array, described: Values) -> Array:
    """Whether a row's hoop would give a design more cover than this."""
    stirrup = np.where(np.isnan(described["cover"]), _THINNEST, _THICKEST)
    return _too_deep(_depths(described)[1], cover, stirrup)


def _too_deep(depth: Array, cover: Array, stirrup: Array | float) -> Array:
    return np.asarray(depth - stirrup / 2 > cover + _ROUNDING)
