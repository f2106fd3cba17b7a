"""Read one number with its unit.

Where the decimal mark or the unit is open, every reading is tried, and a value is accepted only if exactly one
of them is plausible.
"""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from .fields import FIELDS
from .grid import Cell
from .unit_names import UNITS, Named, unit_choices, unit_named

NUMBER = r"(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"([-+]?{NUMBER})\s*(.*)")
_FRACTION = re.compile(r"(\d+)[ -](\d)[/⁄](\d+)\s*(.*)")
_FEET = re.compile(r"(\d+)['’′] ?-? ?(\d+(?:\.\d+)?) ?(?:\"|”|'')")
_ACCOUNTANTS_MINUS = re.compile(r"^(?:\(([\d.,]+)\)|([\d.,]+)-)$")
_EITHER_MARK = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[{mark}]\d\d)*(?:[{mark}]\d{{3}})+") for mark in ".,"}
_DEFAULT_UNITS = {
    False: {"length": "mm", "area": "mm2", "area per length": "mm2mm", "stress": "mpa", "force": "kn", "moment": "knm"},
    True: {
        "length": "in",
        "area": "in2",
        "area per length": "in2in",
        "stress": "psi ksi",
        "force": "kip",
        "moment": "kipft",
    },
}
# Someone who gives one of these units may well mean its relatives where they give none.
_RELATIVES = {"cm": "cm2 cm2m", "cm²": "cm cm2m", "kgf/cm²": "tfm tf cm cm2", "kip·in": "kipft"}


class CellError(ValueError):
    """What is wrong with one cell."""


@dataclass(frozen=True)
class Conventions:
    """What the rest of the input says about its numbers."""

    decimal: str | None  # the decimal mark, if known
    point_is_decimal: bool  # whether 1.200 is 1.2 when nothing says otherwise
    bare_units: dict[str, tuple[Named, ...]]  # by kind: what a number without a unit may be in


def bare_units(stated: Iterable[Named], us: bool) -> dict[str, tuple[Named, ...]]:
    stated = set(stated)
    systems = {unit.us for unit in stated} | ({True} if us else set()) or {False}
    keys = " ".join(key for system in systems for key in _DEFAULT_UNITS[system].values())
    keys += " " + " ".join(_RELATIVES.get(unit.name, "") for unit in stated)
    if True in systems and not us:
        keys += " kipin"
    units = sorted({UNITS[key] for key in keys.split()} | stated, key=lambda unit: unit.size)
    return {kind: tuple(unit for unit in units if unit.kind == kind) for kind in _DEFAULT_UNITS[False]}


def tidy(cell: Cell) -> str:
    text = str(cell).replace("−", "-").replace("″", '"').replace("\u200b", "")
    text = re.sub("(?=[½¼¾])", " ", text)
    return " ".join(unicodedata.normalize("NFKC", text).split()).removeprefix("'")


def with_leading_sign(cell: Cell) -> str:
    """Accountants write a negative number as (5) or 5-."""
    return _ACCOUNTANTS_MINUS.sub(r"-\1\2", tidy(cell))


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The mark that these cells use, if some show it beyond doubt and all of those agree."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or "." in cell) and (match := _QUANTITY.fullmatch(cell.strip())):
            number = match[1]
            if not _EITHER_MARK.fullmatch(number) and (found := re.findall("[.,]", number)):
                marks.add(found[-1] if found.count(found[-1]) == 1 else ".,".replace(found[-1], ""))
    return marks.pop() if len(marks) == 1 else None


def read_quantity(cell: Cell, field: str, unit: Named | None, conventions: Conventions) -> float:
    """In N, mm and MPa. `unit` is the column's; one in the cell overrides it."""
    text, kind = with_leading_sign(cell), FIELDS[field].kind
    if isinstance(cell, float):
        text, numbers, rest = f"{cell:.10g}", [cell], ""
    elif feet := _FEET.fullmatch(text):
        numbers, rest = [12 * int(feet[1]) + float(feet[2])], "in"
    elif fraction := _FRACTION.fullmatch(text):
        numbers, rest = [int(fraction[1]) + int(fraction[2]) / (int(fraction[3]) or math.nan)], fraction[4]
    elif match := _QUANTITY.fullmatch(text):
        numbers, rest = _readings(match[1], conventions), match[2]
    else:
        numbers, rest = [], ""
    own = unit_named(rest) if rest else None
    if not numbers or (rest and not own and not rest[0].isalpha()):
        raise CellError(f"{text[:40]!r} is not a number")
    if rest and (not own or own.kind != kind):
        raise CellError(f"in {text[:40]!r}, {rest[:20]!r} is not one of the units {unit_choices(kind)}")
    stated = own or unit
    readings = [(number, each) for number in numbers for each in ([stated] if stated else conventions.bare_units[kind])]
    likely = [(n, u) for n, u in readings if _plausible(n * u.size, field) and (stated or not _suspect(n, u, field))]
    values = {number * each.size for number, each in likely}
    if len(values) == 1:
        return values.pop()
    if not values and _plausible(readings[0][0] * readings[0][1].size, field):
        raise CellError(f"{text!r} is unlikely to be in {readings[0][1].name}; add the unit")
    if not values:
        raise CellError(_implausible(*readings[0], field))
    if len({number for number, _ in likely}) > 1:
        low, high = sorted(numbers)
        raise CellError(f"{text!r} could be {low:g} or {high:g}; say which with --decimal comma or --decimal point")
    names = " or ".join(each.name for _, each in likely)
    raise CellError(f"{text!r} could be in {names}; add the unit, or give it with --column {field}_UNIT=HEADING")


def _readings(number: str, conventions: Conventions) -> list[float]:
    number = re.sub(r"[ '’]", "", number)
    marks = [".", ","]
    if either := _EITHER_MARK.fullmatch(number):
        known = conventions.decimal or ("." if either[1] == "." and conventions.point_is_decimal else None)
        marks = [known] if known else marks
    readings = set()
    for mark in marks:
        whole, _, fraction = number.partition(mark)
        other = ".,".replace(mark, "")
        if other in whole and _GROUPED[other].fullmatch(whole):
            whole = whole.replace(other, "")
        if other not in whole + fraction and mark not in fraction:
            readings.add(float(f"{whole}.{fraction}" if fraction else whole))
    return sorted(readings, reverse=True)


def _suspect(number: float, unit: Named, field: str) -> bool:
    """Possible, but without its unit far likelier to be in another: fc = 25 is not ksi, nor s = 20 millimetres."""
    return ((field, unit.name) == ("fc", "ksi") and number > 15) or ((field, unit.name) == ("s", "mm") and number <= 40)


def _plausible(value: float, field: str) -> bool:
    return FIELDS[field].low <= value <= FIELDS[field].high or (value == 0 and FIELDS[field].zero)


def _implausible(number: float, unit: Named, field: str) -> str:
    spec = FIELDS[field]
    others = [UNITS[key] for key in ("mpa", "psi", "ksi", "mm", "m", "cm", "in", "mm2", "cm2", "in2", "mm2m")]
    fitting = [
        other.name for other in others if other.kind == spec.kind and spec.low <= number * other.size <= spec.high
    ]
    hint = f"; if it is in {' or '.join(fitting)}, add the unit" if fitting else ""
    limits = f"{spec.low / unit.size:.4g} to {spec.high / unit.size:.6g}"
    return f"{number:g} {unit.name} is not plausible for {field} (expected {limits}){hint}"
