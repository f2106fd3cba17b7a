"""Choose real bars and a rounded spacing, by solving each promising choice."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .. import details
from ..arrays import Array, map_arrays, take
from ..beam import Beam
from ..verification.arrangement import outside_wall, truss_spacing_limit
from .bars import Catalogue, sizes_of
from .required import Required

CLOSEST_SPACING = 50.0
_COUNTS = np.arange(0, 42, 2)  # bars beyond the fewest that go round
_SHORT_LIST = 14
_TRIALS_AT_ONCE = 100_000
FIXING_COST = 0.006  # as a share of the steel, for each bar and each stirrup a metre: it favours fewer, larger bars

# Takes trial beams, the row that each belongs to, and its cost. Gives a cost that is infinite if it will not do.
Judge = Callable[[Beam, Array, Array], Array]


@dataclass(frozen=True, eq=False)
class Options:
    """One row for each beam and one column for each option; the amount is NaN where it does not fit."""

    size: Array  # index in the catalogue
    number: Array  # of bars, or the spacing
    area: Array
    diameter: Array
    amount: Array  # Al, or At/s


@dataclass(frozen=True, eq=False)
class Choice:
    found: Array
    bar: Array  # index in the catalogue
    count: Array
    stirrup: Array
    spacing: Array


def choose_bars(beam: Beam, required: Required, catalogue: Catalogue, step: float, judge: Judge) -> Choice:
    """The lightest choice that `judge` accepts. Spacings are multiples of `step`."""
    size = beam.fc.size
    bar, count, stirrup = np.zeros((3, size), int)
    choice = Choice(np.zeros(size, bool), bar, count, stirrup, np.full(size, np.nan))
    # Rounding both steels up nearly always works. Close to the balanced point, or where the smallest stirrups
    # are far more than is needed, it spoils the mode or the angle, and then everything is tried.
    for everything in False, True:
        pending = np.flatnonzero(~choice.found & ~np.isnan(required.longitudinal_area))
        each = len(catalogue.bars) * _COUNTS.size * 120 if everything else _SHORT_LIST**2
        for rows in np.array_split(pending, max(1, pending.size * each // _TRIALS_AT_ONCE)):
            if rows.size:
                part = take(beam, rows)
                bars, stirrups = bar_options(part, catalogue), stirrup_options(part, catalogue, step)
                if not everything:
                    bars = short_list(bars, required.longitudinal_area[rows])
                    stirrups = short_list(stirrups, required.stirrup_rate[rows])
                _record_best(choice, rows, part, bars, stirrups, judge)
    return choice


def _record_best(choice: Choice, rows: Array, beam: Beam, bars: Options, stirrups: Options, judge: Judge) -> None:
    fits = ~np.isnan(bars.amount[:, :, None] + stirrups.amount[:, None, :])
    row, i, j = np.nonzero(fits)
    bar, stirrup = take(bars, (row, i)), take(stirrups, (row, j))
    trial = replace(
        take(beam, row),
        longitudinal_area=bar.amount,
        bar_diameter=bar.diameter,
        stirrup_area=stirrup.area,
        stirrup_diameter=stirrup.diameter,
        spacing=stirrup.number,
    )
    volume = bar.amount + stirrup.amount * details.inset(trial, details.stirrup_depth(trial))[1]
    cost = np.full(fits.shape, np.inf)
    cost[fits] = judge(trial, rows[row], volume * (1 + FIXING_COST * (bar.number + 1000 / stirrup.number)))
    i, j = np.unravel_index(cost.reshape(rows.size, -1).argmin(axis=1), fits.shape[1:])
    row = np.arange(rows.size)
    choice.found[rows] = np.isfinite(cost[row, i, j])
    choice.bar[rows], choice.count[rows] = bars.size[row, i], bars.number[row, i]
    choice.stirrup[rows], choice.spacing[rows] = stirrups.size[row, j], stirrups.number[row, j]


def bar_options(beam: Beam, catalogue: Catalogue) -> Options:
    """An even number of bars, one in each corner, at most 300 mm apart and with room between them."""
    size, extra = (grid.ravel() for grid in np.meshgrid(np.arange(len(catalogue.bars)), _COUNTS))
    area, diameter = sizes_of(catalogue.bars, size)
    column = map_arrays(beam, lambda values: values[:, None])
    depth = details.cover(column) + catalogue.stirrups[0].diameter + diameter / 2
    round_about = details.inset(column, depth)[1]
    gaps = sum(np.ceil((side - 2 * depth) / details.WIDEST_SPACING) for side in (column.width, column.depth))
    pairs = np.where(column.kind == "rectangle", gaps, np.maximum(np.ceil(round_about / details.WIDEST_SPACING / 2), 3))
    count = 2 * np.maximum(pairs, 2) + extra
    room = np.maximum(diameter, 25) + diameter
    fits = (round_about / count >= room) & (column.short_side - 2 * depth >= room)
    fits &= ~outside_wall(
        replace(column, stirrup_diameter=np.array(catalogue.stirrups[0].diameter), bar_diameter=diameter)
    )
    return Options(*np.broadcast_arrays(size, count, area, diameter, np.where(fits, count * area, np.nan)))


def stirrup_options(beam: Beam, catalogue: Catalogue, step: float) -> Options:
    spacings = step * np.arange(np.ceil(CLOSEST_SPACING / step), details.WIDEST_SPACING // step + 1)
    size, spacing = (grid.ravel() for grid in np.meshgrid(np.arange(len(catalogue.stirrups)), spacings))
    area, diameter = sizes_of(catalogue.stirrups, size)
    column = replace(map_arrays(beam, lambda values: values[:, None]), stirrup_diameter=diameter, stirrup_area=area)
    fits = spacing <= np.minimum(details.spacing_limit(column), truss_spacing_limit(column))
    return Options(*np.broadcast_arrays(size, spacing, area, diameter, np.where(fits, area / spacing, np.nan)))


def short_list(options: Options, required: Array, length: int = _SHORT_LIST) -> Options:
    enough = replace(options, amount=np.where(options.amount >= required[:, None], options.amount, np.nan))
    order = np.argsort(enough.amount, axis=1, kind="stable")[:, :length]
    return map_arrays(enough, lambda values: np.take_along_axis(values, order, axis=1))
