"""A table's actions, as load cases. A row is several if it has a greatest and a least, or a sign that is not known."""

import re
from dataclasses import dataclass, replace

import numpy as np

from torsion_solver import findings
from torsion_solver.arrays import Array, filled, take
from torsion_solver.verification.status import Found

from .columns import Cells
from .fields import ACTIONS, LABELS
from .headings import Sign
from .qualifiers import EITHER, NEGATIVE, POSITIVE
from .sheet import Column
from .unread import UNREAD, holds_value

_SIGNED = ("M", "N")  # the others act alike either way
_COMPATIBLE = ("yes", "y", "true", "1", "x", "compatibility")
_FAR_ABOVE = 2  # lateral over main actions


@dataclass(frozen=True, eq=False)
class LoadCases:
    entry: Array  # the place in its table of each case's row
    line: Array  # the same for the cases that one row of actions gave, and no others
    number: Array  # of that row in the source
    names: Array
    problems: Array  # empty if the row was read
    labels: dict[str, Array]
    loads: dict[str, Array]  # by field, for the columns that there are; NaN where a cell is empty
    compatibility: Array  # 1, 0, or NaN where it is not said
    doubts: Found
    carried: dict[str, Array]  # the columns that raised a doubt, as text: results keep them, to raise it again


def read_load_cases(cells: Cells, from_file: bool) -> tuple[LoadCases, list[str]]:
    """With notes on the reading. Call it when all else has been read, for it gathers the problems."""
    table, rows = cells.table, np.arange(cells.size)
    columns = {
        name: [table.columns[name], *(own for own in table.further if own.field == name)]
        for name in ACTIONS
        if cells.has(name)
    }
    notes: list[str] = []
    read = {name: _alternatives(cells, own, notes) for name, own in columns.items()}
    loads = {name: values[np.nan_to_num(np.abs(values), nan=-1).argmax(axis=0), rows] for name, values in read.items()}
    loads |= {"T_test": cells.numbers("T_test")} if cells.has("T_test") else {}
    words = np.char.lower(cells.texts("compatibility"))
    labels = {name: _texts(cells, name) for name in LABELS if cells.has(name)}
    labels |= {"read_as": np.full(cells.size, table.program.title, object)} if table.program else {}
    names = zip(_texts(cells, "id"), table.rows, strict=True)
    doubts = _doubts(cells, loads)
    carried = {_unread_heading(column): np.array(column.texts, object) for column in table.unread}
    carried |= {"case_type": _texts(cells, "case_type")} if findings.UNFACTORED in doubts else {}
    cases = LoadCases(
        entry=rows,
        line=rows,
        number=np.array(table.rows),
        names=np.array([name or (f"row {row}" if from_file else "beam") for name, row in names], object),
        problems=_problems(cells, from_file),
        labels=labels,
        loads=loads,
        compatibility=np.where(words == "", np.nan, np.isin(words, _COMPATIBLE)),
        doubts=doubts,
        carried=carried,
    )
    for name in (name for name in _SIGNED if name in read):
        cases = _with_each(cases, name, read[name][:, cases.entry], paired=len(columns[name]) > 1)
    return cases, list(dict.fromkeys(notes))


def _signs(cells: Cells, column: Column, values: Array) -> Array:
    """1, −1, or 0 where it is not known."""
    sign, part = column.meaning.sign, column.qualifiers.part
    # Both codes take Nu and NEd as positive in compression, and most programs in tension.
    by_code = cells.options.by_code and column.meaning.name in ("nu", "ned") and part not in (NEGATIVE, POSITIVE)
    # "Negative" may be a program's own; and over values of both signs, it names a convention.
    unclear = part == NEGATIVE and (sign != Sign.OURS or (np.any(values > 0) and np.any(values < 0)))
    if by_code or part == EITHER or (unclear and not column.meaning.chosen):
        return np.zeros(cells.size)
    if sign == Sign.BY_END and cells.table.ends is not None:
        return cells.table.ends
    return np.where(values > 0, 0, 1) if sign == Sign.UNKNOWN_IF_POSITIVE else np.full(cells.size, sign.value)


def _alternatives(cells: Cells, columns: list[Column], notes: list[str]) -> Array:
    """Every value that a row gives one action, along the first axis."""
    found, greatest = [], np.full(cells.size, np.nan)
    for column in sorted(columns, key=lambda own: own.qualifiers.part != "max"):
        own, part = cells.of_column(column), column.qualifiers.part
        values = own.numbers(column.field)
        if cells.table.hides_errors:
            hidden = "is empty, or an error that this format hides; write 0, or save as xlsx"
            own.refuse(np.isnan(values), [column.field], hidden)
        if column.field not in _SIGNED:
            found.append(values)
            continue
        signs, greatest = _signs(cells, column, values), values if part == "max" else greatest
        # A least value above the greatest is a size, without its sign.
        sized = (part == NEGATIVE and column.meaning.sign == Sign.OURS) | ((part == "min") & (values > greatest))
        values = np.where(sized, -np.abs(values), values)
        found.append(np.where(signs == 0, 1, signs) * values)
        if (unsure := (signs == 0) & (np.abs(values) > 0)).any():
            found.append(np.where(unsure, -values, np.nan))
            notes.append(_sign_note(column))
    return np.asarray(np.array(found) + 0.0)  # no negative zero


def _with_each(cases: LoadCases, name: str, values: Array, paired: bool) -> LoadCases:
    """A case with the greatest value and one with the least, where they differ."""
    first, second = (np.fmax.reduce(values), np.fmin.reduce(values)) if paired else (values[0], values[-1])
    two = np.abs(first - second) > 0
    rows = np.repeat(np.arange(two.size), 1 + two)
    later, cases = np.diff(rows, prepend=-1) == 0, take(cases, rows)
    cases = replace(cases, loads=cases.loads | {name: np.where(later, second[rows], first[rows])})
    if not two.any():
        return cases
    words = np.where(later, *((f"{name} min", f"{name} max") if paired else (f"{name} reversed", "")))
    named = zip(cases.labels.get("case", [""] * rows.size), np.where(two[rows], words, "").tolist(), strict=True)
    return replace(
        cases, labels=cases.labels | {"case": np.array([", ".join(filter(None, own)) for own in named], object)}
    )


def _sign_note(column: Column) -> str:
    meaning = "sagging" if column.field == "M" else "tension"
    note = f"the sign of {column.heading!r} is not certain, so both are checked"
    if column.meaning.sign == Sign.BY_END:
        return f"{note} where the table does not show which end is which"
    option = f"{column.field}={column.heading}"
    return f"{note}; if {meaning} is positive, give --column '{option}', and if not, --column '-{option}'"


def _doubts(cells: Cells, loads: dict[str, Array]) -> Found:
    table = cells.table
    doubts = {
        findings.UNREAD_ACTION.naming(heading=repr(column.heading.replace(";", ","))): holds_value(column)
        for column in table.unread
    }
    kinds = {text.lower() for text in cells.texts("case_type")}
    if any(kind.startswith("lin") for kind in kinds) and not any("comb" in kind for kind in kinds):
        doubts[findings.UNFACTORED] = np.ones(cells.size, bool)
    for lateral, main in ("My", "M"), ("Vz", "V"):
        if cells.has(lateral) and table.columns[lateral].meaning.name == lateral.lower() and not cells.options.program:
            sizes = [np.abs(filled(loads.get(name, np.zeros(1)), 0)).max() for name in (lateral, main)]
            if sizes[0] > _FAR_ABOVE * sizes[1]:
                doubts[findings.AXES_IN_DOUBT] = np.ones(cells.size, bool)
    return doubts


def _unread_heading(column: Column) -> str:
    if column.heading.startswith(UNREAD):
        return column.heading
    unit = column.stated.name if column.stated else ""
    return f"{UNREAD} {column.heading}" + f" ({unit})" * bool(unit and not column.heading.endswith((")", "]")))


def _texts(cells: Cells, name: str) -> Array:
    """Without the apostrophe that our own CSV puts before a text like =A1."""
    return np.array([own[1:] if own.startswith(("'=", "'+", "'-", "'@")) else own for own in cells.texts(name)], object)


def _problems(cells: Cells, from_file: bool) -> Array:
    table, found = cells.table, dict(cells.problems)
    for place, (row, name) in enumerate(zip(table.rows, cells.texts("id"), strict=True)):
        if "\n" in name and table.delimiter and name.count(table.delimiter) > 2:
            found[place] = ["a quotation mark is not closed, and has swallowed the rows after it"]
        elif row in table.overlong:
            found[place] = ["more cells than headings; put a number or a name that holds the delimiter in quotes"]
    problems = np.full(cells.size, "", object)
    for place, messages in found.items():
        problems[place] = f"row {table.rows[place]}, " * from_file + "; ".join(
            map(_one_warning, dict.fromkeys(messages))
        )
    return problems


def _one_warning(message: str) -> str:
    """Semicolons divide one warning from the next, so those within a message become full stops."""
    return re.sub(r"; (\w)", lambda match: f". {match[1].upper()}", message)
