"""Read beams from a file, a DataFrame or options alone."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from torsion_solver import Actions, Beam, InputError
from torsion_solver.actions import Loads
from torsion_solver.arrays import Array, filled, map_arrays, take
from torsion_solver.beam import assemble
from torsion_solver.findings import ACTIONS
from torsion_solver.verification.verdict import proportions

from . import assembling
from .columns import Cells, ReadOptions
from .fields import BAR_DETAILS, FIELDS, STEEL, TEST_ONLY
from .grid import Cell, Grid
from .header import chosen_columns, header_score
from .layout import Column, Table, find_table
from .sources import read_grid

ACTION_FIELDS = {"T": "torque"} | {symbol: action for action, (symbol, _) in ACTIONS.items()}
_YES = ("yes", "y", "true", "1", "x")
_UNWANTED = {"check": TEST_ONLY, "validate": ()} | dict.fromkeys(
    ("design", "code design"), TEST_ONLY + STEEL + BAR_DETAILS
)
# Each need is met by any one of these sets of fields.
_SECTION = ("section", "diameter", "area perimeter")
_NEEDS = {"b": ("b", *_SECTION), "h": ("h", *_SECTION), "fc": ("fc", "fcu"), "fy": ("fy", "fyl"), "fyt": ("fy", "fyt")}
_STEEL_NEEDS = {
    "Al": ("Al", "bars", "Al_top Al_bottom", "top_bars bottom_bars"),
    "At": ("At", "stirrups", "At_s", "stirrup_diameter"),
    "s": ("s", "stirrups", "At_s"),
}
_MORE_NEEDS: dict[str, dict[str, tuple[str, ...]]] = {
    "check": _STEEL_NEEDS,
    "design": {"T": ("T",)},
    "code design": {"T": ("T", "M", "V", "N")},
    "validate": _STEEL_NEEDS | {"T_test": ("T_test",)},
}


@dataclass(frozen=True, eq=False)
class Schedule:
    """Every row has a name and a problem, which is empty if it was read. The arrays hold the good rows alone."""

    names: list[str]
    problems: list[str]
    good: Array  # their places among all the rows
    beam: Beam
    loads: dict[str, Array]  # by field, for the columns that there are; NaN where a cell is empty
    drawn: assembling.Drawn
    compatibility: Array  # where the schedule says that the torque is one of compatibility
    notes: list[str]  # on the input as a whole
    texts: dict[str, list[str]]  # the other columns of text, for every row

    @cached_property
    def good_names(self) -> list[str]:
        return [self.names[row] for row in self.good.tolist()]

    def load(self, name: str) -> Array:
        return self.loads.get(name, np.full(self.good.size, np.nan))

    def applied(self) -> Loads:
        """An action that is not given is NaN."""
        return Loads(**{action: self.load(name) for name, action in ACTION_FIELDS.items()})

    def proportions(self) -> Actions:
        return Actions(**vars(proportions(map_arrays(self.applied(), lambda values: filled(values, 0)))))


def option_name(field: str) -> str:
    return "--" + {"T": "torque", "M": "moment", "V": "shear", "N": "axial"}.get(field, field).lower().replace("_", "-")


def read_schedule(source: Any, options: ReadOptions, purpose: str = "check") -> Schedule:
    """`source` is a path, a DataFrame, a `Grid`, or None for the one beam that `options.values` describes."""
    table = _with_values(_table(source, options, purpose), options)
    if purpose == "validate" and "T_test" not in table.columns and "T" in table.columns:
        table.columns["T_test"] = table.columns.pop("T")
    _check_needs(table, options, _NEEDS | _MORE_NEEDS[purpose], from_file=source is not None)
    cells = Cells(table, options)
    with np.errstate(all="ignore"):
        values = assembling.outline(cells) | assembling.materials(cells)
        steel, drawn = (
            assembling.no_steel(cells.size) if purpose.endswith("design") else assembling.steel(cells, values)
        )
        values |= steel
    loads = {name: cells.numbers(name) for name in (*ACTION_FIELDS, "T_test") if cells.has(name)}
    if purpose == "validate":
        cells.refuse(~(np.abs(loads["T_test"]) > 0), ["T_test"], "needs a torque other than zero")
    if purpose.endswith("design"):
        cells.refuse(
            np.isnan(np.fmax.reduce(list(loads.values()))),
            list(ACTION_FIELDS),
            "is empty; write 0 if there is no torque",
        )
    for row in table.overlong:
        cells.problems[row] = ["more cells than headings; put a number or a name that holds the delimiter in quotes"]
    names = [
        _unescaped(name) or (f"row {row}" if source is not None else "beam")
        for name, row in zip(cells.texts("id"), table.rows, strict=True)
    ]
    problems = [""] * len(names)
    for place, name in enumerate(names):
        if "\n" in name and table.delimiter and name.count(table.delimiter) > 2:
            cells.problems[place] = ["a quotation mark is not closed, and has swallowed the rows after it"]
    for place, messages in cells.problems.items():
        where = f"row {table.rows[place]}, " if source is not None else ""
        problems[place] = where + "; ".join(_one_warning(message) for message in dict.fromkeys(messages))
    good = np.flatnonzero([not problem for problem in problems])
    kept = {name: array[good] for name, array in values.items()}
    shape = {name: kept.pop(name) for name in ("width", "depth", "area", "perimeter")}
    return Schedule(
        names=names,
        problems=problems,
        good=good,
        beam=assemble(kept.pop("kind"), kept, **shape),  # type: ignore[arg-type]
        loads={name: array[good] for name, array in loads.items()},
        drawn=take(drawn, good),
        compatibility=np.isin(np.char.lower(cells.texts("compatibility")), _YES)[good],
        notes=table.notes + _unit_notes(cells, source is not None),
        texts={name: cells.texts(name) for name in TEST_ONLY if FIELDS[name].kind == "text" and cells.has(name)},
    )


def _table(source: Any, options: ReadOptions, purpose: str) -> Table:
    if source is None:
        return Table("the beam", {}, [1], [], [])
    chosen = chosen_columns(options.columns)
    if isinstance(source, str | PathLike):
        grid = read_grid(Path(source), options.sheet, options.encoding, lambda rows: header_score(rows, chosen))
    else:
        grid = source if isinstance(source, Grid) else _frame_grid(source)
    return find_table(grid, chosen, [name for name in FIELDS if name not in _UNWANTED[purpose]])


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


def _with_values(table: Table, options: ReadOptions) -> Table:
    """Options stand in for missing columns. One that would have no effect is an error, not ignored."""
    columns = dict(table.columns)
    for name, value in options.values.items():
        covered = name == "fy" and {"fyl", "fyt"} <= table.columns.keys()
        if covered or name in table.columns:
            label = table.columns["fyl" if covered else name].label
            raise InputError(
                f"{option_name(name)} only supplies a missing column, and {table.name} has {label}; "
                "leave the option out, or drop the column with --column ignore=HEADING"
            )
        columns[name] = Column(option_name(name), [value] * len(table.rows))
    return replace(table, columns=columns)


def _check_needs(table: Table, options: ReadOptions, needs: dict[str, tuple[str, ...]], from_file: bool) -> None:
    missing = [
        name for name, ways in needs.items() if not any(set(way.split()) <= table.columns.keys() for way in ways)
    ]
    if "fy" in missing and "fyt" in missing:
        missing.remove("fyt")
    if missing:
        flags = ", ".join(
            option_name(name) + {"Al": " or --bars", "At": " or --stirrups"}.get(name, "") for name in missing
        )
        if not from_file:
            raise InputError(f"give a schedule, or describe the beam: it needs {flags}")
        way_out = "" if "T_test" in missing else f", or give every row the same value with {flags}"
        raise InputError(
            f"{table.name} has no column for {', '.join(missing)}; name one with --column {missing[0]}=HEADING{way_out}"
            + "".join(f" ({note})" for note in table.notes if note.startswith("columns not used"))
        )
    if "fc" not in table.columns and options.cube_factor is None:
        raise InputError(
            f"{table.name}: {table.columns['fcu'].label} is a cube strength, and the models need the cylinder "
            "strength; give their ratio with --cube-factor (about 0.8)"
        )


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


def _unescaped(name: str) -> str:
    """Without the apostrophe that our own CSV puts before a name like =A1."""
    return name[1:] if name.startswith(("'=", "'+", "'-", "'@")) else name


def _one_warning(message: str) -> str:
    """Semicolons divide one warning from the next, so those within a message become full stops."""
    return re.sub(r"; (\w)", lambda match: f". {match[1].upper()}", message)
