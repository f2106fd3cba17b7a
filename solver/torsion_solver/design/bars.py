"""Bar sizes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import InputError


@dataclass(frozen=True)
class Bar:
    name: str
    diameter: float
    area: float

    def times(self, count: int) -> str:
        """As on a drawing: 4T16, 4#5, 4-20M."""
        return f"{count}-{self.name}" if self.name[0].isdigit() else f"{count}{self.name}"

    def with_legs(self, legs: float) -> str:
        """As a stirrup on a drawing: T10, 4L-T10."""
        return f"{legs:g}L-" * (legs > 2) + self.name


@dataclass(frozen=True)
class BarGroup:
    count: int
    bar: Bar
    face: str = ""  # "top", "bottom" or "sides", if it is known

    @property
    def area(self) -> float:
        return self.count * self.bar.area


def area_of(groups: Iterable[BarGroup]) -> float:
    return sum(group.area for group in groups)


def written(groups: Iterable[BarGroup]) -> str:
    """As on a drawing.

    >>> written([BarGroup(2, metric_bar(16), "top"), BarGroup(3, US_BARS[8], "bottom")])
    '2T16 top + 3#8 bottom'
    """
    return " + ".join(f"{group.bar.times(group.count)} {group.face}".rstrip() for group in groups)


def metric_bar(diameter: float) -> Bar:
    return Bar(f"T{diameter:g}", diameter, math.pi * diameter**2 / 4)


# Nominal diameters and areas, in inches.
_US = {2: (0.25, 0.05), 3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60)}
_US |= {8: (1.0, 0.79), 9: (1.128, 1.00), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00)}
_CANADIAN = {10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500), 30: (29.9, 700), 35: (35.7, 1000)}
_CANADIAN |= {45: (43.7, 1500), 55: (56.4, 2500)}

US_BARS = {size: Bar(f"#{size}", d * 25.4, area * 25.4**2) for size, (d, area) in _US.items()}
CANADIAN_BARS = {size: Bar(f"{size}M", d, area) for size, (d, area) in _CANADIAN.items()}


@dataclass(frozen=True)
class Catalogue:
    """What a design may use."""

    bars: tuple[Bar, ...]
    stirrups: tuple[Bar, ...]


CATALOGUES = {
    "metric": Catalogue(
        tuple(map(metric_bar, (10, 12, 16, 20, 25, 32, 40))), tuple(map(metric_bar, (8, 10, 12, 16, 20)))
    ),
    "us": Catalogue(tuple(US_BARS[size] for size in range(3, 12)), tuple(US_BARS[size] for size in range(3, 7))),
    "canadian": Catalogue(
        tuple(CANADIAN_BARS[size] for size in range(10, 40, 5)), tuple(CANADIAN_BARS[size] for size in (10, 15, 20))
    ),
}


def catalogue_named(name: str) -> Catalogue:
    if name not in CATALOGUES:
        raise InputError(f"bar sizes must be one of {', '.join(CATALOGUES)}, not {name!r}")
    return CATALOGUES[name]


def sizes_of(bars: tuple[Bar, ...], index: Array) -> tuple[Array, Array]:
    """The areas and diameters at these places in a catalogue."""
    return np.array([bar.area for bar in bars])[index], np.array([bar.diameter for bar in bars])[index]
