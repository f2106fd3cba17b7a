"""Turn a table's cells into arrays, noting what is wrong with each row."""

import copy
import math
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from torsion_solver import InputError
from torsion_solver.arrays import Array

from . import notation
from .fields import AS_AREA, FIELDS
from .grid import Cell
from .layout import Table
from .quantities import CellError, Conventions, bare_units, decimal_mark, read_quantity, tidy
from .sheet import Column
from .unit_names import UNITS, Named

_NOTHING = {"", "-", "–", "—", "--", "n/a", "na", "none", "nil", "null", "solid"}
_PLAIN = re.compile(r"[-\d.\n]*")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What settles an input that could be read two ways."""

    units: str = "si"
    decimal: str | None = None  # "point" or "comma"
    hash_bars: str | None = None  # "us" or "mm"
    cube_factor: float | None = None
    sheet: str | None = None
    encoding: str | None = None
    program: str | None = None  # whose table of forces this is
    by_code: bool = False  # the codes give some symbols a sign of their own
    vet_size: Callable[[int], None] | None = None  # may refuse a large file by its rows, before it is read
    columns: tuple[tuple[str, str], ...] = ()  # each a field and its heading
    values: dict[str, Cell] = field(default_factory=dict)  # for fields that have no column

    def __post_init__(self) -> None:
        allowed = {"units": ("si", "us"), "decimal": ("point", "comma", None), "hash_bars": ("us", "mm", None)}
        for name, words in allowed.items():
            if getattr(self, name) not in words:
                raise InputError(f"{name} must be {words[0]} or {words[1]}, not {getattr(self, name)!r}")
        if self.cube_factor is not None and not 0.5 <= self.cube_factor <= 1:
            raise InputError(f"the cube factor must be from 0.5 to 1, not {self.cube_factor:g}")


class Cells:
    """A table's columns as numbers, NaN where a cell is empty or cannot be read."""

    def __init__(self, table: Table, options: ReadOptions, elsewhere: Collection[Named] = ()) -> None:
        """`elsewhere` are the units that another file of the same job states."""
        self.table, self.options, self.size = table, options, len(table.rows)
        self.problems: dict[int, list[str]] = defaultdict(list)
        self.conventions, self.drawing, self.stated = _conventions(table, options, elsewhere)
        self._unreadable: dict[str, Array] = {}

    def has(self, name: str) -> bool:
        return name in self.table.columns

    def of_column(self, column: Column) -> "Cells":
        """With this column for its field. Problems are noted together."""
        other = copy.copy(self)
        other.table, other._unreadable = replace(self.table, columns={column.field: column}), {}
        return other

    def refuse(self, where: Array, names: Sequence[str], message: str | Callable[[int], str]) -> None:
        """Note a problem against the first of these fields that has a column, unless it has one already."""
        names = [name for name in names if self.has(name)]
        for name in names:
            where = where & ~self._unreadable.get(name, np.False_)
        for row in np.flatnonzero(where).tolist():
            text = message if isinstance(message, str) else message(row)
            self.problems[row].append(f"{self.table.columns[names[0]].label}: {text}" if names else text)

    def numbers(self, name: str) -> Array:
        if not self.has(name):
            return np.full(self.size, np.nan)
        column = self.table.columns[name]
        cube = name == "fcu" or (name == "fc" and not self.has("fcu"))
        factor = (self.options.cube_factor or 1.0) if cube else 1.0
        if (plain := self._plain_numbers(name, column)) is not None:
            return plain * factor

        def read(cell: Cell) -> tuple[float]:
            if name == "fc":
                graded = notation.read_concrete(tidy(cell), self.options.cube_factor)
            else:
                graded = notation.read_steel_grade(tidy(cell)) if name.startswith("fy") else None
            if graded is not None:
                return (read_quantity(graded, name, UNITS["mpa"], self.conventions),)
            return (factor * read_quantity(cell, name, column.unit, self.conventions),)

        return self.parts(name, read, 1)[0]

    def parts(self, name: str, read: Callable[[Cell], tuple[float, ...]], count: int) -> list[Array]:
        """`count` arrays from a column. Each different cell is read once."""
        blank = (math.nan,) * count
        if not self.has(name):
            return list(np.full((count, self.size), np.nan))
        column, known, failures = self.table.columns[name], {}, {}
        for cell in set(column.cells):
            try:
                known[cell] = blank if tidy(cell).lower() in _NOTHING else read(cell)
            except CellError as error:
                known[cell], failures[cell] = blank, str(error)
        if failures:
            failed = np.array([cell in failures for cell in column.cells])
            self.refuse(failed, [name], lambda row: failures[column.cells[row]])
            self._unreadable[name] = failed
        return list(np.array([known[cell] for cell in column.cells]).T)

    def texts(self, name: str) -> list[str]:
        return self.table.columns[name].texts if self.has(name) else [""] * self.size

    def _plain_numbers(self, name: str, column: Column) -> Array | None:
        """The quick way, for a column of nothing but plausible numbers in one known unit."""
        spec = FIELDS[name]
        units = (column.unit,) if column.unit else self.conventions.bare_units[spec.kind]
        texts = [cell for cell in column.cells if isinstance(cell, str)]
        points = self.conventions.decimal == "." or (self.conventions.point_is_decimal and not self.conventions.decimal)
        if len(units) > 1 or (texts and not (points and _PLAIN.fullmatch("\n".join(texts)))):
            return None
        try:
            values = np.array(list(map(float, column.cells))) * units[0].size
        except ValueError:
            return None
        low = 41 if name == "s" else spec.low  # closer spacings get a second look
        return values if np.all((values >= low) & (values <= spec.high)) else None


def _conventions(
    table: Table, options: ReadOptions, elsewhere: Collection[Named]
) -> tuple[Conventions, notation.Drawing, set[Named]]:
    every = [*table.columns.values(), *table.further]

    def distinct(names: Sequence[str]) -> set[str]:
        columns = (column for column in every if column.field in names)
        return {cell for column in columns for cell in set(column.cells) if isinstance(cell, str)}

    outline = ("b", "h", "section", "diameter", "perimeter")
    sizes = {
        unit for text in distinct(outline) if not text[-1:].isdigit() for unit in notation.section_units(tidy(text))
    }
    sizes |= {unit for name in outline if name in table.columns and (unit := table.columns[name].unit)}
    stated = sizes | {column.unit for column in every if column.unit} | set(elsewhere)
    units = bare_units(stated, options.units == "us")
    # Options are typed apart from the file, so they say nothing of its decimal mark.
    numeric = [name for name in table.columns if FIELDS[name].high and name not in options.values]
    decimal = {"point": ".", "comma": ","}.get(options.decimal or "") or decimal_mark(distinct(numeric))
    inches = all(unit.us for unit in sizes or units["length"])
    hash_bars = options.hash_bars or ("us" if _areas_beside_bars(table) else None)
    drawing = notation.Drawing(hash_bars, inches, notation.unheard_of_hash(distinct([*AS_AREA, "side_bars"])))
    return Conventions(decimal, table.delimiter in (",", None), units), drawing, stated


def _areas_beside_bars(table: Table) -> bool:
    """Whether every set of bars has its area beside it, so that a wrong reading of "#" would be caught."""
    columns = table.columns
    return "side_bars" not in columns and all(
        area in columns
        and all(own != "" for bars, own in zip(columns[name].cells, columns[area].cells, strict=True) if bars)
        for name, area in AS_AREA.items()
        if name in columns
    )
