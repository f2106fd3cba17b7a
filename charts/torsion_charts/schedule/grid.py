"""Rows of cells, wherever they came from, and the limits on their size."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from torsion_solver import InputError

MOST_ROWS = 1_000_000
MOST_BYTES = 500_000_000
HEADER_REACH = 100  # rows searched for the headings
_MOST_LISTED = 20

Cell = str | float
Rows = Sequence[Sequence[Cell]]
Score = Callable[[Rows], int]  # how much these first rows look like a schedule


@dataclass(frozen=True)
class Grid:
    name: str
    rows: Rows
    delimiter: str | None = None  # of a text file
    first_row: int = 1  # the number of rows[0], as a spreadsheet shows it
    all_beams: bool = False  # every row under the first is a beam
    hides_errors: bool = False  # its format reads an error as an empty cell


def check_rows(count: int, name: str, spare: int = 0) -> None:
    if count > MOST_ROWS + spare:
        raise InputError(f"{name} has {count:,} rows; the limit is {MOST_ROWS:,}. Split it.")


def abridged(items: Sequence[object]) -> str:
    """A list for a note, which a large file must not make endless."""
    return ", ".join(map(str, items[:_MOST_LISTED])) + " and more" * (len(items) > _MOST_LISTED)


def cell_at(row: Sequence[Cell], place: int) -> Cell:
    return row[place] if place < len(row) else ""
