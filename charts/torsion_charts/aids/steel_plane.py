"""One section solved over a grid of bars and stirrups."""

from dataclasses import dataclass, replace

import numpy as np
from contourpy import contour_generator

from torsion_solver.aids.capacity import Capacity, capacity
from torsion_solver.arrays import Array, reshaped

from .subject import Subject
from .tracing import outlines

_NODES = np.linspace(0.01, 1, 150) ** 1.7  # finest near the axes, where the strength rises steeply
SHARES = np.outer(np.gradient(_NODES), np.gradient(_NODES))  # of the frame, that each node stands for
_SHORTEST = 0.13  # of the frame: a line that is shorter has no room for its label


@dataclass(frozen=True, eq=False)
class Plane:
    """In the user's units."""

    subject: Subject
    x: Array
    y: Array
    grid: Capacity  # with y down

    def at(self, x: Array, y: Array) -> Capacity:
        return _solved(self.subject, x, y)

    @property
    def frame(self) -> Array:
        return np.array([self.x[-1], self.y[-1]])

    def contour(self, level: float) -> list[Array]:
        if np.any(np.abs(self.grid.torque[self.grid.level][:1] / level - 1) < 0.05):
            # Next to the level part the strength has a sharp bend, which interpolation would cut.
            rings = outlines(
                self.x, self.y, {"": self.grid.torque >= level}, lambda *at: {"": self.at(*at).torque >= level}
            )
            return self.long_enough([line for ring in rings[""] for line in ring.lines])
        tracer = contour_generator(self.x, self.y, self.grid.torque, line_type="Separate")
        return self.long_enough([np.asarray(piece) for piece in tracer.lines(level)])

    def span(self, line: Array) -> float:
        return float(np.hypot(*np.ptp(line / self.frame, axis=0)))

    def long_enough(self, lines: list[Array]) -> list[Array]:
        """The longest first."""
        spans = list(map(self.span, lines))
        return [lines[k] for k in np.argsort(spans)[::-1] if spans[k] > _SHORTEST]

    def nearest(self, line: Array, x: float | None, y: float | None) -> tuple[float, float]:
        """Its point nearest to a share of the frame's width or height; or, given neither, to the diagonal."""
        own = line / self.frame
        off = own[:, 0] - (own[:, 1] if x is None else x) if y is None else own[:, 1] - y
        return tuple(line[np.abs(off).argmin()].tolist())


def _solved(subject: Subject, x: Array, y: Array) -> Capacity:
    area, rate, moment = (subject.units[kind].size for kind in ("area", "area per length", "moment"))
    found = capacity(subject.section, subject.basis, subject.steel, x * area, y * rate)
    return replace(found, torque=found.torque / moment, passed=found.passed / moment)


def solved_plane(subject: Subject, right: float, top: float) -> Plane:
    nodes = right * _NODES, top * _NODES
    grid = _solved(subject, *(own.ravel() for own in np.meshgrid(*nodes)))
    return Plane(subject, *nodes, reshaped(grid, (_NODES.size, _NODES.size)))
