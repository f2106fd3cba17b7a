"""The outlines of the parts of a plane where conditions hold: found on a grid, and then solved for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator

from torsion_solver.arrays import Array

Conditions = Callable[[Array, Array], Mapping[str, Array]]  # takes flat x and y
_PARTS, _ROUNDS = 6, 3  # each edge of the grid that an outline crosses is divided so, so many times


@dataclass(frozen=True, eq=False)
class Ring:
    points: Array  # closed; each lies just inside
    on_frame: Array

    @property
    def lines(self) -> list[Array]:
        """The parts that do not follow the frame."""
        start = int(self.on_frame.argmax())
        order = (
            np.arange(len(self.points)) if not self.on_frame.any() else np.roll(np.arange(len(self.points) - 1), -start)
        )
        return runs(self.points[order], ~self.on_frame[order])


def runs(points: Array, kept: Array) -> list[Array]:
    """The unbroken stretches of the points that are kept."""
    parts = np.split(np.arange(kept.size), np.flatnonzero(np.diff(kept)) + 1)
    return [points[part] for part in parts if part.size > 1 and kept[part[0]]]


def outlines(x: Array, y: Array, on_grid: Mapping[str, Array], conditions: Conditions) -> dict[str, list[Ring]]:
    """`on_grid` holds the conditions at the nodes, with y down and x across."""
    found = [(name, ring) for name, mask in on_grid.items() for ring in _rings(mask)]
    rings: dict[str, list[Ring]] = {name: [] for name in on_grid}
    if not found:
        return rings
    # On a mask, a vertex lies halfway between a node inside and a node outside, or else on a node of the frame.
    places, masks = np.concatenate([ring for _, ring in found]), np.array(list(on_grid.values()))
    which = np.repeat([list(on_grid).index(name) for name, _ in found], [len(ring) for _, ring in found])
    below, above = np.floor(places + 0.25).astype(int), np.ceil(places - 0.25).astype(int)
    first = masks[which, below[:, 1], below[:, 0]][:, None]
    inner, outer = (np.where(side, below, above) for side in (first, ~first))
    inner, outer = (np.column_stack([x[nodes[:, 0]], y[nodes[:, 1]]]) for nodes in (inner, outer))
    crossing = (below != above).any(axis=1)
    inner[crossing] = _closed_in(inner[crossing], outer[crossing], which[crossing], conditions)
    ends = np.cumsum([len(ring) for _, ring in found])[:-1]
    for (name, _), points, free in zip(found, np.split(inner, ends), np.split(crossing, ends), strict=True):
        rings[name].append(Ring(points, ~free))
    return rings


def _rings(mask: Array) -> list[Array]:
    pairs = zip(*contour_generator(z=mask.astype(float), fill_type="OuterOffset").filled(0.5, 2), strict=True)
    return [ring for own, at in pairs for ring in np.split(np.asarray(own), np.asarray(at)[1:-1])]


def _closed_in(inner: Array, outer: Array, which: Array, conditions: Conditions) -> Array:
    for _ in range(_ROUNDS if which.size else 0):
        step = (outer - inner) / _PARTS
        trials = inner[:, None] + np.arange(1, _PARTS)[:, None] * step[:, None]
        distinct, back = np.unique(trials.reshape(-1, 2) @ [1, 1j], return_inverse=True)  # outlines share edges
        holds = np.array(list(conditions(distinct.real, distinct.imag).values()))
        inside = np.cumprod(holds[which[:, None], back.reshape(which.size, -1)], axis=1).sum(axis=1)
        inner = inner + inside[:, None] * step
        outer = inner + step
    return inner
