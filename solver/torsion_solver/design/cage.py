"""A cage of standard bars, and the lightest one that supplies what a code asks for."""

from dataclasses import dataclass, replace

import numpy as np

from .. import details
from ..arrays import Array, map_arrays
from ..beam import Beam
from ..codes.section import FACES
from ..verification.arrangement import Arrangement, outside_wall
from .bars import BarGroup, Catalogue, sizes_of, written
from .detailing import CLOSEST_SPACING

_LEGS = (2, 3, 4, 6, 8)
_MOST_BARS = 60  # in a layer
_PIECE_COST = 0.025  # as a share of the steel, for each bar, and for each stirrup in a metre


@dataclass(frozen=True, eq=False)
class BarCage:
    """Sizes are places in a catalogue, by "top", "bottom", "sides" and "stirrups"."""

    size: dict[str, Array]
    count: dict[str, Array]  # of bars, and of the stirrup's legs
    spacing: Array


@dataclass(frozen=True, eq=False)
class Needs:
    """NaN where the code sets no limit."""

    faces: dict[str, Array]  # areas
    spread: Array  # of bars for torsion, for each millimetre round the section
    torsion_rate: Array  # At/s
    shear_rate: Array  # Av/s
    least_rate: Array  # of all the legs
    least_leg_rate: Array
    most_spacing: Array
    most_leg_gap: Array
    most_bar_gap: Array
    least_bar: Array


def reinforced(beam: Beam, cage: BarCage, catalogue: Catalogue) -> tuple[Beam, Arrangement]:
    """Just as the reader would give it from the cage's notation."""
    (top, top_size), (bottom, bottom_size), (side, side_size) = (
        sizes_of(catalogue.bars, cage.size[part]) for part in (*FACES, "sides")
    )
    leg, leg_size = sizes_of(catalogue.stirrups, cage.size["stirrups"])
    count, side_size = cage.count, np.where(cage.count["sides"] > 0, side_size, np.nan)
    steel = replace(
        beam,
        top_area=count["top"] * top,
        bottom_area=count["bottom"] * bottom,
        longitudinal_area=count["top"] * top + count["bottom"] * bottom + count["sides"] * side,
        bar_diameter=np.fmax.reduce([top_size, bottom_size, side_size]),
        stirrup_area=leg,
        stirrup_diameter=leg_size,
        spacing=cage.spacing,
    )
    return steel, replace(
        Arrangement.unknown(cage.spacing),
        top_count=count["top"],
        bottom_count=count["bottom"],
        side_count=count["sides"],
        top_diameter=top_size,
        bottom_diameter=bottom_size,
        smallest_diameter=np.fmin.reduce([top_size, bottom_size, side_size]),
        legs=count["stirrups"],
    )


def bar_notation(cage: BarCage, catalogue: Catalogue) -> list[str]:
    return [
        written(
            BarGroup(int(cage.count[part][row]), catalogue.bars[cage.size[part][row]], part)
            for part in (*FACES, "sides")
            if cage.count[part][row]
        )
        for row in range(cage.spacing.size)
    ]


def first_guess(size: int, catalogue: Catalogue) -> BarCage:
    """Two middling bars on each face, and a light stirrup."""
    bar, two = np.full(size, len(catalogue.bars) // 2), np.full(size, 2.0)
    sizes = {
        "top": bar,
        "bottom": bar,
        "sides": 0 * bar,
        "stirrups": np.full(size, min(1, len(catalogue.stirrups) - 1)),
    }
    return BarCage(
        sizes, {"top": two, "bottom": two, "sides": 0 * two, "stirrups": two}, np.full(size, CLOSEST_SPACING)
    )


def lightest_cage(beam: Beam, needs: Needs, catalogue: Catalogue, step: float) -> BarCage:
    """Where nothing will do, a part is the heaviest that fits, and the check that follows fails it."""
    column, wanted = map_arrays(beam, lambda values: values[:, None]), map_arrays(needs, lambda values: values[:, None])
    stirrup, legs, spacing = _stirrups(column, wanted, catalogue, step)
    column = replace(column, stirrup_diameter=sizes_of(catalogue.stirrups, stirrup)[1][:, None])
    size, count = {"stirrups": stirrup}, {"stirrups": legs}
    for face in FACES:
        size[face], count[face] = _layer(column, wanted, wanted.faces[face], legs[:, None], catalogue)
    diameters = sum(sizes_of(catalogue.bars, size[face])[1] for face in FACES)
    height = beam.depth - 2 * (details.cover(beam) + column.stirrup_diameter[:, 0]) - diameters / 2
    gaps = np.nan_to_num(np.ceil(height / needs.most_bar_gap - 1e-9), nan=1)
    area, diameter = sizes_of(catalogue.bars, np.arange(len(catalogue.bars)))
    enough = (area >= wanted.spread * (height / gaps)[:, None]) & ~(diameter < wanted.least_bar)
    size["sides"], count["sides"] = _cheapest(np.broadcast_to(area, enough.shape), enough, True), 2 * (gaps - 1)
    return BarCage(size, count, spacing)


def _stirrups(beam: Beam, needs: Needs, catalogue: Catalogue, step: float) -> tuple[Array, Array, Array]:
    spacings = step * np.arange(np.ceil(CLOSEST_SPACING / step), details.WIDEST_SPACING // step + 1)
    size, legs, spacing = (grid.ravel() for grid in np.meshgrid(np.arange(len(catalogue.stirrups)), _LEGS, spacings))
    area, diameter = sizes_of(catalogue.stirrups, size)
    width, height = (side - 2 * details.cover(beam) - diameter for side in (beam.width, beam.depth))
    hollow, rate = ~np.isnan(beam.wall), area / spacing
    fits = (legs == 2) | (~hollow & (width / (legs - 1) >= 2 * CLOSEST_SPACING))
    fits &= ~outside_wall(replace(beam, stirrup_diameter=diameter, bar_diameter=np.array(catalogue.bars[0].diameter)))
    enough = (rate >= needs.torsion_rate + needs.shear_rate / legs) & ~(legs * rate < needs.least_rate)
    enough &= ~(rate < needs.least_leg_rate) & ~(spacing > needs.most_spacing)
    enough &= hollow | ~(width / (legs - 1) > needs.most_leg_gap)
    cost = rate * (2 * width + legs * height) * (1 + _PIECE_COST * 500 * legs / spacing)
    best = _cheapest(cost, enough, fits)
    return size[best], legs[best].astype(float), spacing[best]


def _layer(beam: Beam, needs: Needs, needed: Array, legs: Array, catalogue: Catalogue) -> tuple[Array, Array]:
    """One size in one layer, with a bar at each leg."""
    size, count = (grid.ravel() for grid in np.meshgrid(np.arange(len(catalogue.bars)), np.arange(2, _MOST_BARS + 1)))
    area, diameter = sizes_of(catalogue.bars, size)
    trial = replace(beam, bar_diameter=diameter)
    span, (pitch, _) = beam.width - 2 * details.bar_depth(trial), details.bar_layer(trial)
    gap = span / (count - 1)
    enough = (count * area >= needed) & (count >= legs) & ~(diameter < needs.least_bar)
    enough &= gap <= np.fmin(needs.most_bar_gap, details.WIDEST_SPACING)
    cost = np.broadcast_to(count * area * (1 + _PIECE_COST * count), enough.shape)
    best = _cheapest(cost, enough, (gap >= pitch) & ~outside_wall(trial))
    return size[best], count[best].astype(float)


def _cheapest(cost: Array, enough: Array, fits: Array | bool) -> Array:
    good = enough & fits
    best: Array = np.where(
        good.any(axis=1), np.where(good, cost, np.inf).argmin(axis=1), np.where(fits, cost, 0).argmax(axis=1)
    )
    return best
