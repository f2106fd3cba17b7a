"""Columns for the left, the middle and the right of a beam, as a row for each."""

from dataclasses import replace

from torsion_solver import InputError

from .fields import ACTIONS
from .grid import Cell
from .headings import Heading, Sign
from .qualifiers import NEGATIVE, NO_QUALIFIERS, POSITIVE
from .sheet import Column, Sheet

_ORDER = ("left", "mid", "right", "end")


def with_row_for_each_place(sheet: Sheet) -> Sheet:
    if sheet.of_field("top_bars", "Al_top"):  # beside the faces, "Middle bars" are those at mid-depth
        between = [column for column in sheet.of_field("bars", "Al") if column.qualifiers.place]
        sheet = sheet.swapped(between, [column.read_as("", column.cells) for column in between])
    placed = [column for column in sheet.columns if column.qualifiers.place]
    named = {column.qualifiers.place for column in placed}
    places = [place for place in _ORDER if place in named and not (place == "end" and {"left", "right"} <= named)]
    if not places:
        return sheet
    steel = {column.field for column in placed} - set(ACTIONS)
    # Steel without a place lies along the rest of the beam, which must be checked too.
    if any(not own.qualifiers.place for own in sheet.of_field(*steel)) and not {"left", "mid", "right"} <= named:
        places += ["elsewhere"] * (not {"mid", "end"} <= named)
    columns = [_steel(sheet, field, places) for field in sorted(steel)]
    for column in sheet.columns:
        if column.field in ACTIONS and column.qualifiers.place:
            columns.append(_action(sheet, column, places))
        elif column.field not in steel:
            columns.append(replace(column, cells=[cell for cell in column.cells for _ in places]))
    columns.append(Column("the place", places * len(sheet.rows), Heading("station")))
    return replace(sheet, columns=columns, rows=[row for row in sheet.rows for _ in places])


def _serving(columns: list[Column], place: str) -> list[Column]:
    """Those of that place; or else, at the left and the right, those of the ends."""
    own, ends = ([column for column in columns if column.qualifiers.place == name] for name in (place, "end"))
    return own or (ends if place in ("left", "right") else [])


def _steel(sheet: Sheet, field: str, places: list[str]) -> Column:
    """A place without a column of its own, or one for the whole beam, has empty cells and is refused."""
    columns = sheet.of_field(field)
    serving = [_serving(columns, place) or [own for own in columns if not own.qualifiers.place] for place in places]
    listed = " and ".join(repr(column.heading) for column in columns)
    if max(map(len, serving)) > 1 or len({(own.unit, own.meaning.unclear) for own in columns}) > 1:
        raise InputError(
            f"{sheet.name}: columns {listed} give {field} twice for one place, or in different units; "
            "drop one with --column ignore=HEADING"
        )
    cells = [own[0].cells[row] if own else "" for row in range(len(sheet.rows)) for own in serving]
    return replace(
        columns[0],
        label=f"columns {listed}",
        cells=cells,
        meaning=replace(columns[0].meaning, qualifiers=NO_QUALIFIERS),
    )


def _action(sheet: Sheet, column: Column, places: list[str]) -> Column:
    """A place without a column for this action gets those of all the others."""
    rivals, meaning = sheet.of_field(column.field), column.meaning
    serves = [any(own is column for own in _serving(rivals, place) or rivals) for place in places]
    cells: list[Cell] = [cell if there else "" for cell in column.cells for there in serves]
    # Offices often list a support's hogging moment without its sign.
    unsigned = column.qualifiers.place != "mid" and column.qualifiers.part not in (NEGATIVE, POSITIVE)
    if column.field == "M" and unsigned and meaning.sign == Sign.OURS and not meaning.chosen:
        meaning = replace(meaning, sign=Sign.UNKNOWN_IF_POSITIVE)
    return replace(column, cells=cells, meaning=meaning)
