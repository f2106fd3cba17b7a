"""A table of results as CSV, JSON or a workbook."""

import json
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from torsion_solver import InputError
from torsion_solver.verification.status import FAILING, NO_RESULT, OK, REFUSED

from ..files.csv_text import as_plain_text, csv_cell
from ..units import Units
from .table import Series, Table, plain_values, texts

_WIDEST, _TALLEST = 60, 409  # in characters and in points; Excel takes no taller row
_HEADER_LENGTH = 200  # Excel takes 255


def as_csv(table: Table, units: Units, for_file: bool = False) -> str:
    shown = [series.shown(units) for series in table]
    rows = [[csv_cell(as_plain_text(series.name)) for series in shown], *zip(*map(_csv_cells, shown), strict=True)]
    text = "\n".join(map(",".join, rows)) + "\n"
    return "\ufeff" + text if for_file and not text.isascii() else text  # Excel needs the mark to read UTF-8


def _csv_cells(series: Series) -> list[str]:
    """Most columns repeat a few values, so each is written once."""
    if series.is_text:
        written = {text: csv_cell(as_plain_text(text)) for text in set(series.values.tolist())}
        return list(map(written.__getitem__, series.values.tolist()))
    values, which = np.unique(series.values, return_inverse=True)
    cells: list[str] = texts([f"{x + 0:.7g}" if x == x else "" for x in values.tolist()])[which].tolist()
    return cells


def records(table: Table, units: Units) -> list[dict[str, Any]]:
    shown = [series.shown(units) for series in table]
    names = [series.name for series in shown]
    return [dict(zip(names, row, strict=True)) for row in zip(*map(plain_values, shown), strict=True)]


def as_json(table: Table, units: Units) -> str:
    """An array with one object for each row."""
    return "[\n" + ",\n".join(json.dumps(row, ensure_ascii=False) for row in records(table, units)) + "\n]\n"


def as_workbook(table: Table, units: Units, title: str, notes: Sequence[str]) -> bytes:
    from .book import MOST_ROWS, Book

    if (size := table[0].values.size) >= MOST_ROWS:
        raise InputError(f"{size:,} rows of results do not fit a sheet; use CSV")
    book = Book(title)
    sheet, heights = book.sheet(title), np.ones(size, int)
    # A printed page may hold a row's utilisation without its status.
    status = next((own.values for own in table if own.name == "status"), np.full(size, OK))
    flagged = np.isin(status, (*FAILING, NO_RESULT, REFUSED)).tolist()
    notes = [*notes, "Rows in red italics did not pass: see their status."] if any(flagged) else notes
    for column, series in enumerate(series.shown(units) for series in table):
        sheet.write_string(0, column, series.name, book.look("heading"))
        values, (look, decimals) = (
            plain_values(series),
            ("words", None) if series.is_text else ("text", series.decimals),
        )
        longest = max(map(len, values), default=0) if series.is_text else 8
        sheet.set_column(column, column, min(max(longest, len(series.name)) + 3, _WIDEST))
        if longest > _WIDEST - 3:
            lines = {text: len(textwrap.wrap(text, _WIDEST - 3)) for text in set(values)}
            heights = np.maximum(heights, list(map(lines.__getitem__, values)))
        flags = column == 0 or series.name.startswith("utilisation")
        looks = book.look(look, decimals), book.look("flagged " * flags + look, decimals)
        write = sheet.write_string if series.is_text else sheet.write_number
        for row, value in enumerate(values, start=1):
            if value is not None and value != "":
                write(row, column, value, looks[flagged[row - 1]])
    # Not every program fits a row to its wrapped text, and that text would then run over the next row.
    for row in np.flatnonzero(heights > 1).tolist():
        sheet.set_row(row + 1, min(15 * int(heights[row]) + 3, _TALLEST))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, size, len(table) - 1)
    sheet.set_landscape()
    sheet.repeat_rows(0)
    sheet.repeat_columns(0)
    sheet.set_print_scale(70)
    sheet.print_across()
    sheet.set_header(
        "&L&8" + textwrap.shorten(" ".join(notes), _HEADER_LENGTH, placeholder=" (see Notes)"),
        {"scale_with_doc": False},
    )
    page = book.sheet("Notes", "Notes")
    page.set_column(0, 0, 85)
    for row, note in enumerate(notes, start=2):
        page.write_string(row, 0, note, book.look("text"))
        page.set_row(row, 48)
    return book.finish()
