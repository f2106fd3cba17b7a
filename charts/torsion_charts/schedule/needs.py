"""What each command needs of a schedule, and the options that can supply it."""

import re
from collections.abc import Collection
from dataclasses import replace

from torsion_solver import InputError

from .columns import ReadOptions
from .headings import Heading
from .layout import Table
from .sheet import Column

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
    "aids": {},
    "design": {"T": ("T",)},
    "code design": {"T": ("T", "M", "V", "N")},
    "validate": _STEEL_NEEDS | {"T_test": ("T_test",)},
}


def option_name(field: str) -> str:
    return "--" + {"T": "torque", "M": "moment", "V": "shear", "N": "axial"}.get(field, field).lower().replace("_", "-")


def with_values(table: Table, options: ReadOptions) -> Table:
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
        columns[name] = Column(option_name(name), [value] * len(table.rows), Heading(name))
    return replace(table, columns=columns)


def check_needs(table: Table, options: ReadOptions, purpose: str, elsewhere: Collection[str], from_file: bool) -> None:
    """`elsewhere` are the fields of the file of loads."""
    needs, present = _NEEDS | _MORE_NEEDS[purpose], {*table.columns, *elsewhere}
    missing = [name for name, ways in needs.items() if not any(set(way.split()) <= present for way in ways)]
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
            + _advice_on_counts(table) * ("Al" in missing)
        )
    check_cube_factor(table, options)


def check_cube_factor(table: Table, options: ReadOptions) -> None:
    if "fcu" in table.columns and "fc" not in table.columns and options.cube_factor is None:
        raise InputError(
            f"{table.name}: {table.columns['fcu'].label} is a cube strength, and the models need the cylinder "
            "strength; give their ratio with --cube-factor (about 0.8)"
        )


def _advice_on_counts(table: Table) -> str:
    """Columns such as n1 and db1 do not say which face they are for."""
    counts, sizes = (
        {match[1]: text for text in table.headings if (match := re.match(rf"(?:{names})\W?_?(\d)(?!\d)", text, re.I))}
        for names in ("n|no|nos|qty", "db|d|dia|ø|φ|size")
    )
    if not (terms := [f"{count} x {sizes[key]}" for key, count in counts.items() if key in sizes]):
        return ""
    return f". Join counts to sizes with --column 'bars={' + '.join(terms)}', or likewise for top_bars and bottom_bars"
