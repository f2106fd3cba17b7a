"""A table of results in N, mm and MPa, converted only as it is shown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from torsion_solver.arrays import Array, blank_of

from ..units import Units


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    values: Array  # floats, NaN if there is none; or text, as objects
    kind: str | None = None  # of its unit
    decimals: int = 3  # for reading; files keep more

    @property
    def is_text(self) -> bool:
        return self.values.dtype.kind in "OU"

    def shown(self, units: Units) -> "Series":
        """In the user's units, which join the name."""
        if self.kind is None:
            return self
        unit = units[self.kind]
        return Series(f"{self.name}_{unit.suffix}", self.values / unit.size, None, unit.decimals)


Table = list[Series]


def texts(values: Sequence[str] | Array) -> Array:
    return np.array(values, dtype=object)


def by_name(table: Table) -> dict[str, Array]:
    return {series.name: series.values for series in table}


def spread(table: Table, places: Array, size: int) -> Table:
    """The rows at their places in a longer table, blank elsewhere."""

    def longer(series: Series) -> Series:
        values = np.full(size, "", dtype=object) if series.is_text else np.full(size, np.nan)
        values[places] = series.values
        return replace(series, values=values)

    return [longer(series) for series in table]


def blanked(table: Table, where: Array) -> Table:
    return [replace(series, values=np.where(where, blank_of(series.values), series.values)) for series in table]


def interleaved(tables: Sequence[Table]) -> Table:
    """Tables of like columns as one: the first row of each, then the second of each, and so on."""
    groups = zip(*tables, strict=True)
    return [replace(group[0], values=np.column_stack([s.values for s in group]).ravel()) for group in groups]


def joined(warnings: Mapping[Any, Array], size: int, separator: str = "; ") -> Array:
    """Each row's warnings as one text. Few rows differ, so each combination is written once."""
    if not warnings or not size:
        return np.full(size, "", dtype=object)
    flags = np.column_stack([np.broadcast_to(where, size) for where in warnings.values()])
    packed = np.ascontiguousarray(np.packbits(flags, axis=1))
    _, firsts, kinds = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True)
    lines = [separator.join(text for text, on in zip(warnings, flags[row], strict=True) if on) for row in firsts]
    return np.asarray(texts(lines)[kinds])


def plain_values(series: Series) -> list[Any]:
    """Text, or numbers to seven significant digits, with None where there is no number."""
    values: list[Any] = series.values.tolist()
    return values if series.is_text else [float(f"{x:.7g}") if x - x == 0 else None for x in values]


def titles(names: Array, columns: Mapping[str, Array]) -> Array:
    """Each row's name with its storey, load case and station, such as "L3 B7, ULS2, at 250"."""
    if not columns.keys() & {"storey", "case", "station"}:
        return names
    storeys, cases, stations = (columns.get(name, [""] * names.size) for name in ("storey", "case", "station"))
    return texts(
        [
            ", ".join(filter(None, [f"{storey} {name}".strip(), case, station and f"at {station}"]))
            for storey, name, case, station in zip(storeys, names, cases, stations, strict=True)
        ]
    )


def rows_of(table: Table, rows: Array) -> Table:
    return [replace(series, values=series.values[rows]) for series in table]
