"""The section that is needed, where the given one is too small."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..arrays import Array, take
from ..beam import WALLS, Beam

_ENLARGEMENTS, _GROWTH = 40, 1.04
_LARGEST_SIDE = 19_000.0


def larger_section(
    beam: Beam, overload: Array, failed: Array, step: float, fails: Callable[[Beam, Array], Array], together: int = 1
) -> Beam:
    """The same shape, enlarged in rounded steps until a design succeeds; NaN where none is sought or found.

    `fails` takes trial sections and the row of each. The `overload` gives a start, as strength goes with size cubed.
    So many sizes are tried `together`.
    """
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
    return replace(
        beam, width=width, depth=depth, area=area, perimeter=perimeter, wall=wall, **dict.fromkeys(WALLS, wall)
    )
