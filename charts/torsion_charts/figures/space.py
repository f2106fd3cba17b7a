"""Find room for labels: each as near as it can be to where it is wanted, clear of the frame and the others.

All lengths are in points from the lower left corner of the plot.
"""

from dataclasses import dataclass, field

import numpy as np
from matplotlib.path import Path

from torsion_solver.arrays import Array

_GAP = 1.2  # kept around every label
_STEP = 1.5  # between the samples of a curve
_CROSSING_COST = 9.0  # how far a label will move to uncover one sample of another curve

Spot = tuple[float, float, float]  # x, y and the angle in degrees


@dataclass
class Space:
    """A plot as it fills up."""

    width: float
    height: float
    lines: list[tuple[Array, float]] = field(default_factory=list)  # samples, and how much covering them matters
    taken: list[tuple[float, float, float, float]] = field(default_factory=list)  # centres and half sizes

    def reserve(self, x: float, y: float, radius: float) -> None:
        self.taken.append((x, y, radius, radius))

    def on_line(self, index: int, near: Array | None, size: tuple[float, float], upright: bool) -> Spot | None:
        """A spot on `lines[index]`."""
        samples = self.lines[index][0]
        reach = max(1, round(size[0] / 2 / _STEP))
        if len(samples) <= 2 * reach:
            return None
        before, centres, after = samples[: -2 * reach], samples[reach:-reach], samples[2 * reach :]
        chord = after - before
        # Text reads from the bottom or from the right.
        angles = (np.degrees(np.arctan2(chord[:, 1], chord[:, 0])) + 80) % 180 - 80
        if upright:
            angles[:] = 0
        bend = np.hypot(*(centres - (before + after) / 2).T)
        near = samples[len(samples) // 2] if near is None else near
        return self._claim(centres, angles, np.hypot(*(centres - near).T) + 15 * bend, size, index)

    def within(self, outline: Path, near: Array, size: tuple[float, float], reach: float) -> Spot | None:
        """A level spot inside an outline, within `reach` of a point."""
        steps = np.linspace(-reach, reach, 21)
        offsets = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
        offsets = offsets[outline.contains_points(near + offsets)]
        return self._claim(near + offsets, np.zeros(len(offsets)), 2 * np.hypot(*offsets.T), size, None)

    def beside_point(self, point: Array, size: tuple[float, float], scale: float) -> Spot | None:
        """A level spot that touches a marker, to its upper right if that is free."""
        sides = np.array([(1, 1), (1, 0), (1, -1), (-1, 1), (-1, 0), (0, 1), (0, -1), (-1, -1)])
        offsets = np.concatenate([sides * (np.array(size) / 2 + gap * scale) for gap in (4.8, 8, 12)])
        return self._claim(point + offsets, np.zeros(len(offsets)), np.arange(len(offsets)), size, None)

    def _claim(
        self, centres: Array, angles: Array, costs: Array, size: tuple[float, float], own: int | None
    ) -> Spot | None:
        angles, costs = angles.round(6), costs.round(6)  # the last digits depend on the processor
        cos, sin = np.cos(np.radians(angles)), np.sin(np.radians(angles))
        half = np.array(size) / 2
        extents = np.column_stack([abs(cos) * half[0] + abs(sin) * half[1], abs(sin) * half[0] + abs(cos) * half[1]])
        corner = np.array([self.width, self.height])
        free = np.all((centres - extents > 3 * _GAP) & (centres + extents < corner - 3 * _GAP), axis=1)
        if self.taken:
            taken = np.array(self.taken)
            apart = abs(centres[:, None] - taken[:, :2]) > extents[:, None] + taken[:, 2:] + _GAP
            free &= apart.any(axis=2).all(axis=1)
        others = [line for index, line in enumerate(self.lines) if index != own and line[1]]
        samples = np.concatenate([np.empty((0, 2)), *(points for points, _ in others)])
        weights = np.concatenate([[], *(np.full(len(points), weight) for points, weight in others)])
        order = np.argsort(samples[:, 0])
        samples, weights, reach = samples[order], weights[order], np.hypot(*half) + 2 * _GAP
        best, lowest = None, np.inf
        for k in np.flatnonzero(free)[np.argsort(costs[free], kind="stable")].tolist():
            if costs[k] >= lowest:
                break
            near = slice(*np.searchsorted(samples[:, 0], centres[k, 0] + np.array([-reach, reach])))
            dx, dy = samples[near, 0] - centres[k, 0], samples[near, 1] - centres[k, 1]
            along, across = abs(dx * cos[k] + dy * sin[k]), abs(dy * cos[k] - dx * sin[k])
            cost = costs[k] + _CROSSING_COST * weights[near][(along < half[0] + _GAP) & (across < half[1] + 0.5)].sum()
            if cost < lowest:
                best, lowest = k, cost
        if best is None:
            return None
        self.taken.append((centres[best, 0], centres[best, 1], extents[best, 0], extents[best, 1]))
        return float(centres[best, 0]), float(centres[best, 1]), float(angles[best])


def resampled(points: Array) -> Array:
    """Evenly spaced samples along a line."""
    points = points[np.isfinite(points).all(axis=1)]
    if len(points) < 2:
        return points
    distance = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    steps = np.arange(0, distance[-1], _STEP)
    return np.column_stack([np.interp(steps, distance, column) for column in points.T])
