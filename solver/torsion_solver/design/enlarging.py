"""The section that is needed, where the given one is too small."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..arrays import Array, take
from ..beam import WALLS, Beam
from .cases import Cases

_ENLARGEMENTS, _GROWTH = 40, 1.04
_LARGEST_SIDE = 19_000.0
_WALL_STEPS = np.array([1, 2, 3, 4, 6, 8, 12, 16])

# Takes trial sections, the load case of each, and which of them must share a cage.
Fails = Callable[[Beam, Array, Cases], Array]


def larger_section(
    beam: Beam,
    cases: Cases,
    overload: Array,
    failed: Array,
    step: float,
    fails: Fails,
    together: int = 1,
    least_wall: float = 0.0,
) -> Beam:
    """For each case, a section in which its beam has a design; NaN where none is sought or found.

    A box first gets thicker walls. Otherwise the shape is kept, and so many sizes are tried `together`. The `overload`
    gives a start, as strength goes with size cubed. An enlarged box has at least `least_wall` of its short side.
    """

    def any_fails(trial: Beam, beams: Array) -> Array:
        rows, place = cases.of_beams(beams)
        sharing = Cases(place)
        return sharing.reduced(np.logical_or, fails(take(trial, place), rows, sharing))

    own, failed = take(beam, cases.first), cases.reduced(np.logical_or, failed)
    wall = _thicker_wall(own, failed, step, any_fails)
    start = _with_wall(own, np.maximum(own.wall, least_wall * own.short_side))
    scaled = _scaled(start, cases.reduced(np.fmax, overload), failed & np.isnan(wall), step, any_fails, together)
    walled = vars(_with_wall(own, wall))
    either = {name: np.where(np.isnan(wall), values, walled[name]) for name, values in vars(scaled).items()}
    return take(replace(own, **either), cases.owner)


def _thicker_wall(beam: Beam, failed: Array, step: float, fails: Callable[[Beam, Array], Array]) -> Array:
    walls = step * (np.floor(beam.wall / step + 1e-9)[:, None] + _WALL_STEPS)
    tried = failed[:, None] & (walls < 0.4 * beam.short_side[:, None])
    rows, good = np.nonzero(tried)[0], np.zeros(walls.shape, bool)
    if rows.size:
        good[tried] = ~fails(_with_wall(take(beam, rows), walls[tried]), rows)
    return np.asarray(np.fmin.reduce(np.where(good, walls, np.nan), axis=1))


def _with_wall(beam: Beam, wall: Array) -> Beam:
    return replace(beam, wall=wall, **dict.fromkeys(WALLS, wall))


def _scaled(
    beam: Beam, overload: Array, failed: Array, step: float, fails: Callable[[Beam, Array], Array], together: int
) -> Beam:
    scale, pending = np.where(failed, np.fmax(overload, 1) ** (1 / 3), np.nan), np.flatnonzero(failed)
    for _ in range(0, _ENLARGEMENTS, together):
        if not pending.size:
            break
        trials, rows = scale[pending, None] * _GROWTH ** np.arange(together), np.repeat(pending, together)
        good = ~fails(_enlarged(take(beam, rows), trials.ravel(), step), rows).reshape(trials.shape)
        scale[pending] *= _GROWTH ** np.where(good.any(axis=1), good.argmax(axis=1), together)
        pending = pending[~good.any(axis=1)]
    scale[pending] = np.nan
    scale[scale * beam.long_side > _LARGEST_SIDE] = np.nan
    return _enlarged(beam, scale, step)


def _enlarged(beam: Beam, scale: Array, step: float) -> Beam:
    def rounded(length: Array, step: float) -> Array:
        return np.where(beam.kind == "outline", length * scale, step * np.ceil(length * scale / step - 1e-9))

    width, depth = rounded(beam.width, step), rounded(beam.depth, step)
    area = beam.area * width * depth / (beam.width * beam.depth)
    perimeter = beam.perimeter * (width + depth) / (beam.width + beam.depth)
    wall = np.minimum(rounded(beam.wall, step / 5), np.minimum(width, depth) / 2)
    return _with_wall(replace(beam, width=width, depth=depth, area=area, perimeter=perimeter), wall)
