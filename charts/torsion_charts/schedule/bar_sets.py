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
    bar_sizes: Array
    symmetric_share: Array


def read_bar_sets(cells: Cells) -> BarSets:
    """Few rows differ, so each different set is worked out once."""
    names = [name for name in ("bars", *_FACE_OF_COLUMN) if cells.has(name)]
    rows = zip(*(cells.table.columns[name].cells for name in names), strict=True) if names else [()] * cells.size
    numbers: dict[tuple[Cell, ...], int] = {}
    which = np.array([numbers.setdefault(row, len(numbers)) for row in rows], int)
    sets = np.empty(len(numbers), object)
    for row, number in numbers.items():
        sets[number] = _groups(dict(zip(names, row, strict=True)), cells.drawing)
    facts = np.array([(area_of(groups) or math.nan, _corner_bars(groups), *_symmetry(groups)) for groups in sets])
    return BarSets(sets[which], np.array([written(groups) for groups in sets], object)[which], *facts[which].T)


def _groups(row: dict[str, Cell], drawing: notation.Drawing) -> Groups:
    def read(name: str) -> Groups:
        try:
            return notation.read_bar_groups(tidy(row.get(name, "")), drawing)
        except CellError:  # empty, or already refused as its area was read
            return ()

    by_face = tuple(replace(group, face=face) for name, face in _FACE_OF_COLUMN.items() for group in read(name))
    return by_face or read("bars")


def _corner_bars(groups: Groups) -> float:
    """A face without groups may have been given as an area, so it is not counted against the beam."""
    counts: Counter[str] = Counter()
    for group in groups:
        counts[group.face] += group.count
    if "" in counts:
        return min(counts[""], 4)
    return min(counts["top"] or 2, 2) + min(counts["bottom"] or 2, 2) if groups else math.nan


def _symmetry(groups: Groups) -> tuple[float, float]:
    """For bars whose faces are not named: how many sizes there are, and the share that is sure to be symmetric.

    Pairs of bars, with one size enough for the four corners, are taken to lie all round. Anything else is likely to be
    a heavy face and a light one.
    """
    if not groups or groups[0].face:
        return math.nan, math.nan
    counts: Counter[float] = Counter()
    for group in groups:
        counts[group.bar.area] += group.count
    if max(counts.values()) >= 4 and not any(count % 2 for count in counts.values()):
        return len(counts), 1
    paired = min(counts) * (4 if len(counts) > 1 else counts.total() - counts.total() % 2)
    return len(counts), min(paired / area_of(groups), 1)
