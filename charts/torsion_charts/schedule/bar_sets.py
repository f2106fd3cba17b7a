"""Each row's bars as they were written, and what that tells of their arrangement."""

import math
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from torsion_solver.arrays import Array
from torsion_solver.design.bars import BarGroup, area_of, written

from . import notation
from .columns import Cells
from .grid import Cell
from .quantities import CellError, tidy

_FACE_OF_COLUMN = {"top_bars": "top", "bottom_bars": "bottom", "side_bars": "sides"}
Groups = tuple[BarGroup, ...]


@dataclass(frozen=True, eq=False)
class BarSets:
    """A value for each row; see `Arrangement`. The numbers are NaN where only areas were given."""

    groups: Array
    text: Array
    area: Array
    corner_bars: Array
    odd_side_area: Array
    unpaired_area: Array  # of bars without faces
    mixed_area: Array
    loose_count: Array
    top_count: Array
    bottom_count: Array
    side_count: Array
    top_diameter: Array
    bottom_diameter: Array
    smallest_diameter: Array


def read_bar_sets(cells: Cells) -> BarSets:
    """Few rows differ, so each different set is worked out once."""
    names = [name for name in ("bars", *_FACE_OF_COLUMN) if cells.has(name)]
    rows = zip(*(cells.table.columns[name].cells for name in names), strict=True) if names else [()] * cells.size
    numbers: dict[tuple[Cell, ...], int] = {}
    which = np.array([numbers.setdefault(row, len(numbers)) for row in rows], int)
    sets = np.empty(len(numbers), object)
    for row, number in numbers.items():
        sets[number] = _groups(dict(zip(names, row, strict=True)), cells.drawing)
    facts = np.array(
        [
            (
                area_of(groups) or math.nan,
                _corner_bars(groups),
                _odd_side_area(groups),
                *_without_faces(groups),
                *_by_face(groups),
            )
            for groups in sets
        ]
    )
    return BarSets(sets[which], np.array([written(groups) for groups in sets], object)[which], *facts[which].T)


def _groups(row: dict[str, Cell], drawing: notation.Drawing) -> Groups:
    def read(name: str) -> Groups:
        try:
            return notation.read_bar_groups(tidy(row.get(name, "")), drawing)
        except CellError:  # empty, or already refused as its area was read
            return ()

    by_face = tuple(replace(group, face=face) for name, face in _FACE_OF_COLUMN.items() for group in read(name))
    return by_face or read("bars")


def _sizes(groups: Groups, face: str) -> Counter[float]:
    """How many bars of each area that face has."""
    counts: Counter[float] = Counter()
    for group in groups:
        counts[group.bar.area] += group.count * (group.face == face)
    return +counts


def _corner_bars(groups: Groups) -> float:
    """A face's two corners need two bars alike. A face without groups may have been given as an area."""
    if loose := _sizes(groups, ""):
        return min(loose.total(), 4)
    corners = sum(min(max(_sizes(groups, face).values(), default=2), 2) for face in ("top", "bottom"))
    return corners if groups else math.nan


def _by_face(groups: Groups) -> tuple[float, ...]:
    """The counts and the diameters. Bars that name their faces have none at the sides unless they say so."""
    counts = [_sizes(groups, face).total() or math.nan for face in ("", "top", "bottom")]
    sides = _sizes(groups, "sides").total() if groups and groups[0].face else math.nan
    largest = (max((g.bar.diameter for g in groups if g.face == face), default=math.nan) for face in ("top", "bottom"))
    return *counts, sides, *largest, min((group.bar.diameter for group in groups), default=math.nan)


def _odd_side_area(groups: Groups) -> float:
    return sum(area * (count % 2) for area, count in _sizes(groups, "sides").items())


def _without_faces(groups: Groups) -> tuple[float, float]:
    """The unpaired and the mixed area.

    Pairs of bars, with one size enough for the four corners, are taken to lie all round. Anything else is likely to be
    a heavy face and a light one.
    """
    counts = _sizes(groups, "")
    if len(counts) < 2:
        return sum(area * (count % 2) for area, count in counts.items()), 0
    mixed = max(area_of(groups) - 4 * min(counts), 0)
    paired = max(counts.values()) >= 4 and not any(count % 2 for count in counts.values())
    return 0 if paired else mixed, mixed
