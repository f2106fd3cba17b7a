"""What a program's table leaves to be understood: names given once, ends of members, and envelopes in two rows."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from torsion_solver.arrays import Array

from .fields import ACTIONS, LABELS
from .grid import Cell
from .quantities import with_leading_sign
from .sheet import Sheet

_STEP = re.compile(r"(.*?)[ _(]*(?<![a-z])(max|min|all)\)?", re.I)


def with_names_filled(sheet: Sheet) -> Sheet:
    for column in sheet.of_field(*ACTIONS):  # Robot marks its extremes
        if any(isinstance(cell, str) and cell.endswith((">>", "<<")) for cell in column.cells):
            sheet = sheet.swapped([column], [replace(column, cells=[text.rstrip("<> ") for text in column.texts])])
    for column in sheet.of_field("id"):
        if column.heading.count("/") == 2:  # Bar/Node/Case
            parts = zip(*([*re.split(r"\s*/\s*", text, maxsplit=2), "", ""] for text in column.texts), strict=False)
            fields = zip(("id", "station", "case"), parts, strict=False)
            sheet = sheet.swapped([column], [column.read_as(field, cells) for field, cells in fields])
    for column in sheet.of_field("id", "case", "storey"):
        if column.meaning.name != "steptype":
            filled = list(column.texts)
            for row in range(1, len(filled)):
                filled[row] = filled[row] or filled[row - 1]
            sheet = sheet.swapped([column], [replace(column, cells=filled)])
    return sheet


def member_ends(sheet: Sheet) -> Array:
    """−1 at a member's start, 1 at its end, and 0 where the table does not show which.

    It shows that only as it was printed: two nodes to a load case, which is named beside the first alone.
    """
    ends, cases = np.zeros(len(sheet.rows)), sheet.of_field("case")
    if cases and any(column.heading.lower().startswith(("node", "jt")) for column in sheet.of_field("station")):
        named = np.array([*map(bool, cases[0].texts), True, True])
        starts = np.flatnonzero(named[:-2] & ~named[1:-1] & named[2:])
        ends[starts], ends[starts + 1] = -1, 1
    return ends


def with_steps_paired(sheet: Sheet) -> Sheet:
    """The Max and Min rows of an envelope as one row with two columns for each action, since any two may act together.

    A row that has no partner, as of a response spectrum, has no sign either.
    """
    stepped = [own for own in sheet.of_field("case") if any(map(_STEP.fullmatch, set(own.texts)))]
    if not stepped:
        return sheet
    step = stepped[-1]
    matches = [_STEP.fullmatch(text) for text in step.texts]
    stems = [match[1] if match else text for match, text in zip(matches, step.texts, strict=True)]
    keys = zip(stems, *(own.texts for own in sheet.of_field("id", *LABELS) if own is not step), strict=True)
    partner: dict[int, int | None] = {}  # by the rows that stay
    waiting: dict[tuple[object, str], list[int]] = defaultdict(list)
    for row, (key, match) in enumerate(zip(keys, matches, strict=True)):
        word = match[2].lower() if match else ""
        if word and (earlier := waiting[key, {"max": "min", "min": "max"}.get(word, "")]):
            partner[earlier.pop(0)] = row
        else:
            partner[row] = None
            waiting[key, word] += [row] * bool(word)
    columns = []
    for column in sheet.columns:
        own = replace(column, cells=[(stems if column is step else column.cells)[row] for row in partner])
        second = [
            column.cells[other] if other is not None else _negated(column.cells[row]) if matches[row] else ""
            for row, other in partner.items()
        ]
        if column.field in ACTIONS:
            meaning = replace(
                column.meaning, qualifiers=replace(column.qualifiers, part=column.qualifiers.part or "one")
            )
            columns += [replace(own, meaning=meaning), replace(own, cells=second, meaning=meaning)]
        else:  # it may be an action that was not read, and must not seem to be zero
            both = zip(own.cells, second, strict=True)
            columns.append(
                own if column.field else replace(own, cells=[a if str(a).strip("0.,") else b for a, b in both])
            )
    shifted = {
        sheet.rows[row]
        for row, other in partner.items()
        if {sheet.rows[row], sheet.rows[other or row]} & sheet.overlong
    }
    return replace(sheet, columns=columns, rows=[sheet.rows[row] for row in partner], overlong=shifted)


def _negated(cell: Cell) -> Cell:
    if isinstance(cell, float):
        return -cell
    text = with_leading_sign(cell)
    return text[1:] if text.startswith("-") else f"-{text.removeprefix('+').lstrip()}" * bool(re.search(r"\d", text))
