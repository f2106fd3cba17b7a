"""A chart as plain data, independent of style and size."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

import numpy as np

from torsion_solver.arrays import Array

from ..files.csv_text import as_plain_text
from .section_sketch import Sketch

Point = tuple[float, float]
Note = tuple[str, tuple[str | list[list[str]], ...]]  # a heading, then paragraphs and tables


class Rank(IntEnum):
    """How a curve is treated where room is short."""

    MAJOR = 0  # always drawn and labelled
    MIDDLE = 1  # left out of a small plot
    MINOR = 2  # left out of a small plot, and no obstacle to labels


@dataclass(frozen=True)
class Scale:
    """A further scale, above the plot or to its right. Where labels would touch, the earlier stop is kept."""

    title: str
    stops: tuple[tuple[float, str], ...]  # each a place on the axis, and its label
    picked: tuple[float, str] | None = None  # the stop at which an example's trace starts


@dataclass(frozen=True)
class Axis:
    column: str  # its heading in the CSV file
    label: str
    low: float
    high: float
    fine_step: float | None = None  # of a grid to measure on
    log: bool = False
    names: tuple[str, ...] = ()  # in place of the numbers 0, 1, 2, ...
    scales: tuple[Scale, ...] = ()


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    x: Array
    y: Array
    pen: str = "series"  # see style.py
    series: int = 0
    level: float | None = None
    label: str | None = None
    label_near: Point | None = None
    legend: str | None = None
    rank: Rank = Rank.MAJOR
    upright: bool = False  # the label is a name: level and black, not following the curve
    meaning: str | None = None  # a further line of the legend, which says what its label stands for
    repeat_near: tuple[Point, ...] = ()  # where a large plot repeats the label, if there is room

    @property
    def identity(self) -> str:
        """The `gid` of its line."""
        return self.name if self.level is None else f"{self.name}={self.level:g}"


@dataclass(frozen=True, eq=False)
class Marks:
    name: str
    x: Array
    y: Array
    marker: str = "series"  # see style.py
    series: int = 0
    labels: tuple[str, ...] = ()
    legend: str | None = None


@dataclass(frozen=True, eq=False)
class Region:
    mode: int
    x: Array
    y: Array
    label_near: Point | None  # None if it is not to be named
    clear: bool = True  # free of contours, so that hatching and a name in words hide nothing
    filled: bool = True


@dataclass(frozen=True, eq=False)
class Shade:
    """A hatched part of the plot, which is not to be used."""

    name: str
    rings: tuple[Array, ...]  # closed outlines; a hole runs the other way round
    series: int
    legend: str


@dataclass(frozen=True, kw_only=True, eq=False)
class Chart:
    name: str  # of its files
    title: str
    conditions: str  # what is held constant
    caption: str = ""
    x: Axis
    y: Axis
    curves: tuple[Curve, ...] = ()
    marks: tuple[Marks, ...] = ()
    regions: tuple[Region, ...] = ()
    shades: tuple[Shade, ...] = ()
    square: bool = True
    warning: str = ""  # one line under a full-page chart
    notes: tuple[Note, ...] = ()  # columns under a full-page chart
    sketch: Sketch | None = None  # beside them


def inside(x: Array, y: Array, x_axis: Axis, y_axis: Axis) -> Array:
    return np.asarray((x >= x_axis.low) & (x <= x_axis.high) & (y >= y_axis.low) & (y <= y_axis.high))


def until_frame(x: Array, y: Array, x_high: float, y_high: float) -> tuple[Array, Array]:
    """A line from where it is first within the frame, which is usually the origin, to where it next leaves."""
    outside = (x > x_high) | (y > y_high)
    if outside.all():
        return x[:0], y[:0]
    start = int(outside.argmin())
    end = start + int(np.append(outside[start:], True).argmax())

    def crossing(inner: int, outer: int) -> list[Array]:
        if not 0 <= outer < x.size:
            return []
        sides = (x, x_high), (y, y_high)
        share = min((high - v[inner]) / (v[outer] - v[inner]) for v, high in sides if v[outer] > high)
        return [np.array([v[inner] + share * (v[outer] - v[inner]) for v in (x, y)])]

    points = np.vstack([*crossing(start, start - 1), np.column_stack([x, y])[start:end], *crossing(end - 1, end)])
    return points[:, 0], points[:, 1]


def steadied(chart: Chart) -> Chart:
    """With its points rounded to ten figures.

    NumPy's last digits depend on the processor. Where two places suit a label equally, or a line is thinned, they
    would decide what is drawn.
    """

    def rounded(values: Any) -> Array:
        mantissa, exponent = np.frexp(values)
        return np.asarray(np.ldexp(np.round(mantissa * 2.0**34), exponent - 34))

    def steady(item: Any) -> Any:
        near = {"label_near": tuple(rounded(item.label_near))} if getattr(item, "label_near", None) else {}
        return replace(item, x=rounded(item.x), y=rounded(item.y), **near)

    curves, marks, regions = (tuple(map(steady, own)) for own in (chart.curves, chart.marks, chart.regions))
    return replace(chart, curves=curves, marks=marks, regions=regions)


def chart_rows(chart: Chart) -> Iterator[list[str]]:
    """The numbers behind a chart, headings first."""
    yield ["curve", "level", chart.x.column, chart.y.column]
    outlines = (Curve(shade.name, *ring.T) for shade in chart.shades for ring in shade.rings)
    items: list[Curve | Marks] = [*chart.curves, *chart.marks, *outlines]
    for item in items:
        level = f"{item.level:g}" if isinstance(item, Curve) and item.level is not None else ""
        name = as_plain_text(item.name)
        for x, y in zip(item.x.tolist(), item.y.tolist(), strict=True):
            if x == x and y == y:  # else a gap in the line
                yield [name, level, f"{x:.7g}", as_plain_text(chart.y.names[round(y)]) if chart.y.names else f"{y:.7g}"]
