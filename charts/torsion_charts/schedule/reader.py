"""Read beams from a file, a DataFrame or options alone, with their forces there or in a file of their own."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from torsion_solver import InputError
from torsion_solver.arrays import take
from torsion_solver.beam import assemble

from . import assembling, hoop
from .columns import Cells, ReadOptions
from .fields import ACTIONS, BAR_DETAILS, FIELDS, LABELS, STEEL, TEST_ONLY
from .grid import Cell, Grid, check_rows
from .header import chosen_columns, header_score, heading_key
from .joining import joined
from .layout import Table, find_table
from .load_cases import LoadCases, read_load_cases
from .needs import check_cube_factor, check_needs, with_values
from .office import pairs_in
from .schedule import Schedule
from .sources import read_grid
from .unit_names import Named

_UNWANTED = {"check": TEST_ONLY, "validate": ()} | dict.fromkeys(
    ("design", "code design", "aids"), TEST_ONLY + STEEL + BAR_DETAILS
)
_OF_FORCES = ("id", *LABELS, *ACTIONS, "compatibility", "case_type")
_TEXTS = ("programme", "usable", "note", "basis", "constants")


@dataclass(frozen=True)
class Forces:
    """A file or a DataFrame of loads."""

    source: Any
    sheet: str | None = None


def read_schedule(source: Any, options: ReadOptions, purpose: str = "check", forces: Forces | None = None) -> Schedule:
    """`source` is a path, a DataFrame, a `Grid`, or None for the one beam that `options.values` describes."""
    if forces and source is None:
        source, options, forces = forces.source, replace(options, sheet=forces.sheet or options.sheet), None
    wanted, from_file = [name for name in FIELDS if name not in _UNWANTED[purpose]], source is not None

    def vet(start: Table, rows: int) -> None:
        if options.vet_size:
            options.vet_size(rows)
        if not forces and purpose != "validate":
            check_needs(with_values(start, options), options, purpose, (), from_file)

    table = _table(source, replace(options, program="plain") if forces else options, wanted, bool(forces), vet)
    loaded = _forces_table(forces, options, table) if forces else None
    _check_chosen([table, loaded] if loaded else [table], options)
    table = with_values(table, options)
    if purpose == "validate" and "T_test" not in table.columns and "T" in table.columns:
        table.columns["T_test"] = table.columns.pop("T")
    check_needs(table, options, purpose, loaded.columns if loaded else (), from_file)
    cells = Cells(table, options)
    values, drawn = _sections(cells, purpose)
    if purpose == "validate":
        cells.refuse(~(np.abs(cells.numbers("T_test")) > 0), ["T_test"], "needs a torque other than zero")
    cases, notes = _cases(cells, from_file, needs_load=purpose.endswith("design") and not loaded)
    if "Al" in _UNWANTED[purpose] and any(map(cells.has, hoop.SIDES)):
        notes.append("the hoop only gives the cover: build to the cover in the results, whatever stirrup is chosen")
    if loaded:
        theirs, more = _cases(
            Cells(loaded, replace(options, values={}), cells.stated), True, purpose.endswith("design")
        )
        cases, unmatched = joined(cases, theirs, loaded.name)
        notes += [f"{loaded.name}: {note}" for note in more] + unmatched
    good = cases.entry[cases.problems == ""]
    kept = {name: array[good] for name, array in values.items()}
    shape = {name: kept.pop(name) for name in ("width", "depth", "area", "perimeter")}
    return Schedule(
        cases=cases,
        beam=assemble(kept.pop("kind"), kept, **shape),  # type: ignore[arg-type]
        drawn=take(drawn, good),
        notes=notes,
        texts={name: list(np.array(cells.texts(name), object)[cases.entry]) for name in _TEXTS if cells.has(name)},
        stated=cells.stated,
    )


def read_forces(
    forces: Forces, options: ReadOptions, stated: Collection[Named]
) -> tuple[LoadCases, assembling.Values, list[str]]:
    """A file of loads by itself; with what each case's row says of its beam, and notes on the reading.

    `stated` are the units in which the sections were given.
    """
    options = replace(options, sheet=forces.sheet, values={})
    table = _table(forces.source, options, [name for name in FIELDS if name not in _UNWANTED["aids"]])
    _check_chosen([table], options)
    if not table.columns.keys() & {"T", "V"}:
        raise InputError(f"{table.name} has no column of torque or shear; name one with --column T=HEADING")
    check_cube_factor(table, options)
    cells = Cells(table, options, stated)
    described = assembling.described(cells)
    cases, notes = _cases(cells, True, needs_load=False)
    return cases, {name: values[cases.entry] for name, values in described.items()}, notes


def _sections(cells: Cells, purpose: str) -> tuple[assembling.Values, assembling.Drawn]:
    with np.errstate(all="ignore"):
        values = assembling.outline(cells) | assembling.materials(cells)
        steel, drawn = (assembling.no_steel if "Al" in _UNWANTED[purpose] else assembling.steel)(cells, values)
    return values | steel, drawn


def _cases(cells: Cells, from_file: bool, needs_load: bool) -> tuple[LoadCases, list[str]]:
    if needs_load:
        columns = [own for own in (*cells.table.columns.values(), *cells.table.further) if own.field in ACTIONS]
        empty = np.all([np.isnan(cells.of_column(own).numbers(own.field)) for own in columns], axis=0)
        unrefused = ~np.isin(np.arange(cells.size), list(cells.problems))
        cells.refuse(empty & unrefused, ACTIONS, "is empty; write 0 if there is no torque")
    cases, notes = read_load_cases(cells, from_file)
    return cases, cells.table.notes + _unit_notes(cells, from_file) + notes


def _table(
    source: Any,
    options: ReadOptions,
    wanted: Collection[str],
    beams_only: bool = False,
    vet: Callable[[Table, int], None] | None = None,
) -> Table:
    """`vet` may refuse a large file from its start and its number of rows, before it is read."""
    if source is None:
        return Table("the beam", [1])
    chosen = chosen_columns(options.columns)
    if isinstance(source, str | PathLike):
        telling = [name for name in wanted if not (beams_only and name in ACTIONS + LABELS)]

        def preview(start: Grid, lines: int) -> None:
            table = find_table(start, chosen, wanted, options.values, options.program)
            rows = lines - sum(any(map(str.isdigit, str(row))) for row in start.rows[: table.rows[0] - start.first_row])
            check_rows(rows, start.name)
            if vet:
                vet(table, rows)

        grid = read_grid(
            Path(source), options.sheet, options.encoding, lambda rows: header_score(rows, chosen, telling), preview
        )
    else:
        grid = source if isinstance(source, Grid) else _frame_grid(source)
    return find_table(grid, chosen, wanted, options.values, options.program)


def _forces_table(forces: Forces, options: ReadOptions, beams: Table) -> Table:
    try:
        table = _table(forces.source, replace(options, sheet=forces.sheet), _OF_FORCES)
    except InputError as error:
        raise InputError(str(error).replace("--sheet", "--loads-sheet")) from None
    for own, needed, words in (table, ACTIONS, "an action"), (table, ["id"], "names"), (beams, ["id"], "names"):
        if not own.columns.keys() & set(needed) and not (own is beams and "id" in options.values):
            raise InputError(f"{own.name} has no column of {words}; name one with --column {needed[0]}=HEADING")
    return table


def _check_chosen(tables: Sequence[Table], options: ReadOptions) -> None:
    headings = [text for table in tables for text in table.headings if text]
    keys = set(map(heading_key, headings))
    absent = [key for key in chosen_columns(options.columns) if key not in keys and not pairs_in(key, keys)]
    if absent and headings:
        names = " or ".join(table.name for table in tables)
        raise InputError(f"--column: {names} has no heading {min(absent)!r}; it has {', '.join(headings)}")


def _frame_grid(frame: Any) -> Grid:
    """Rows are numbered from 0, by position. Every row is kept, even one with nothing in it."""
    import pandas as pd

    def cell(value: Any) -> Cell:
        if isinstance(value, str):
            return value
        return "" if pd.isna(value) else float(value) if np.issubdtype(type(value), np.number) else str(value)

    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    rows = [[cell(value) for value in row] for row in frame.itertuples(index=False, name=None)]
    return Grid("the DataFrame", [[str(name) for name in frame.columns], *rows], first_row=-1, all_beams=True)


def _unit_notes(cells: Cells, from_file: bool) -> list[str]:
    notes = []
    if cells.options.cube_factor and cells.has("fc"):
        used = (
            "is not used, since there is a column for fc"
            if cells.has("fcu")
            else "multiplies fc, but for classes like C30/37"
        )
        notes.append(f"--cube-factor {used}")
    bare = [
        f"{name} in {' or '.join(unit.name for unit in cells.conventions.bare_units[FIELDS[name].kind])}"
        for name, column in cells.table.columns.items()
        if from_file
        and name not in cells.options.values
        and FIELDS[name].high
        and not column.unit
        and str(column.cells[0])[-1:].isdigit()
    ]
    return notes + [f"no unit given, so read as: {', '.join(bare)}"] * bool(bare)
