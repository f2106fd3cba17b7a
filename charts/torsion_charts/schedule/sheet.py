"""A grid's rows of beams as columns, before one has been chosen for each field."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from torsion_solver import InputError

from .fields import ACTIONS
from .grid import Cell, Grid, abridged, check_rows
from .header import Chosen, Header, find_header, heading_key
from .headings import Heading
from .programs import Program
from .qualifiers import Qualifiers
from .rows import beam_rows, overlong
from .unit_names import Named

_NOT_UNDERSTOOD = Heading("")


@dataclass(frozen=True)
class Column:
    label: str  # how messages name it
    cells: Sequence[Cell]
    meaning: Heading = _NOT_UNDERSTOOD
    heading: str = ""
    stated: Named | None = None  # the file's unit for it, whether that suits the field or not

    @property
    def field(self) -> str:
        return self.meaning.field

    @property
    def unit(self) -> Named | None:
        return self.meaning.unit

    @property
    def qualifiers(self) -> Qualifiers:
        return self.meaning.qualifiers

    @cached_property
    def texts(self) -> list[str]:
        return [f"{cell:.15g}" if isinstance(cell, float) else cell.strip() for cell in self.cells]

    def read_as(self, field: str, cells: Sequence[Cell]) -> "Column":
        return replace(self, cells=cells, meaning=Heading(field), stated=None)


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: list[Column]
    rows: list[int]  # their numbers in the source
    overlong: set[int]  # some of those numbers
    titles: list[str]  # the text above the headings, and the notes among the rows
    notes: list[str]
    program: Program | None
    headings: list[str]  # all of them, as they stood

    def of_field(self, *fields: str) -> list[Column]:
        return [column for column in self.columns if column.field in fields]

    def swapped(self, old: Sequence[Column], new: Sequence[Column]) -> "Sheet":
        return replace(self, columns=[*(own for own in self.columns if not any(own is one for one in old)), *new])


def find_sheet(grid: Grid, chosen: Chosen, wanted: Collection[str], from_program: str | None) -> Sheet:
    header = find_header(grid, chosen, from_program)
    meanings = _without_doubtful(header)
    places = [k for k, meaning in meanings.items() if meaning.field in wanted]
    kept, skipped = beam_rows(grid, header, places, chosen)
    check_rows(len(kept), grid.name)
    if not kept:
        raise InputError(f"{grid.name} has headings but no beams")
    rows, notes = [grid.rows[row] for row in kept], []
    if skipped:
        shown = abridged([row + grid.first_row for row in skipped])
        notes.append(f"passed over as titles, notes or totals: row {shown}")
    columns, nameless = [], []
    for k, text in enumerate(header.texts):
        cells = [row[k] if k < len(row) else "" for row in rows]
        if not text and any(cells):
            nameless.append(str(k + 1))
            if (before := meanings.get(k - 1)) and before.field in ACTIONS:  # it may share a merged heading
                text = f"after {header.texts[k - 1]}"
        if text and chosen.get(heading_key(text), _NOT_UNDERSTOOD):
            columns.append(Column(f"column {text!r}", cells, meanings.get(k, _NOT_UNDERSTOOD), text, header.units[k]))
    if nameless:
        notes.append(f"columns not used, for lack of a heading: number {', '.join(nameless[:20])}")
    numbers = [row + grid.first_row for row in kept]
    shifted = {numbers[k] for k in overlong(rows, len(header.rows[0]), places)} if grid.delimiter else set()
    titles = [" ".join(map(str, grid.rows[row])) for row in (*range(header.start), *skipped[:100])]
    headings = [*header.texts, *(f"after {text}" for text in header.texts if nameless)]
    return Sheet(grid.name, columns, numbers, shifted, titles, notes, header.program, headings)


def _without_doubtful(header: Header) -> dict[int, Heading]:
    """A heading like x or Size gives the section only where no clearer one does, and Fy in kN is no strength."""
    meanings = {
        k: meaning
        for k, meaning in header.meanings.items()
        if meaning.chosen
        or meaning.field in (*ACTIONS, "T_test")
        or not ((unit := header.units[k]) and unit.kind in ("force", "moment") and not meaning.unit)
    }
    vague = {k for k, meaning in meanings.items() if meaning.name in ("x", "y", "w", "d", "size", "area", "sl")}
    clear = {meaning.field for k, meaning in meanings.items() if k not in vague}

    def needed(field: str) -> bool:
        if field == "area":
            return "perimeter" in clear
        if field == "s":
            return "stirrup_diameter" in clear and not clear & {"s", "stirrups", "At_s"}
        return not (clear & {field, "section"} or (field == "section" and {"b", "h"} <= clear))

    return {k: meaning for k, meaning in meanings.items() if k not in vague or needed(meaning.field)}
