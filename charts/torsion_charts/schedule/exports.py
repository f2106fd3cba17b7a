"""What a program's table leaves to be understood: names that are given once, or three in a cell."""

import re
from dataclasses import replace

import numpy as np

from torsion_solver.arrays import Array

from .sheet import Sheet


def with_names_filled(sheet: Sheet) -> Sheet:
    if not sheet.program:
        return sheet
    for column in sheet.of_field("id"):
        if column.heading.count("/") == 2:  # Bar/Node/Case
            parts = zip(*([*re.split(r"\s*/\s*", text, maxsplit=2), "", ""] for text in column.texts), strict=False)
            fields = zip(("id", "station", "case"), parts, strict=False)
            sheet = sheet.swapped([column], [column.read_as(field, cells) for field, cells in fields])
    for column in sheet.of_field("id", "case", "storey"):
        if column.meaning.name != "steptype":
            filled = column.texts
            for row in range(1, len(filled)):
                filled[row] = filled[row] or filled[row - 1]
            sheet = sheet.swapped([column], [replace(column, cells=filled)])
    return sheet


def member_ends(sheet: Sheet) -> Array:
    """−1 at a member's start, 1 at its end, and 0 where the table does not show which.

    It shows that only as it was printed: two nodes to a load case, which is named beside the first alone.
    """
    ends, cases = np.zeros(len(sheet.rows)), sheet.of_field("case")
    if cases and any(column.meaning.name.startswith("node") for column in sheet.of_field("station")):
        named = np.array([*map(bool, cases[0].texts), True, True])
        starts = np.flatnonzero(named[:-2] & ~named[1:-1] & named[2:])
        ends[starts], ends[starts + 1] = -1, 1
    return ends
