"""Units and signs that a title, a note or a column of units states for the whole table."""

import re
from dataclasses import replace

from torsion_solver import InputError

from .fields import ACTIONS, FIELDS
from .headings import Sign
from .sheet import Column, Sheet
from .unit_names import UNITS, Named, product, unit_named

_WORD = re.compile(r"[^\s,;:=()\[\]&]+|[=(\[]")
_ALSO_WORDS = ("k", "dan", "kin", "ink", "kp")
_UNITS = r"units?|einheit(?:en)?|unit[ée]s?|unidades|unità"
_AGAINST_OURS = {"M": ("hogging", "sagging"), "N": ("compression", "tension")}


def with_title_signs(sheet: Sheet) -> Sheet:
    """Prose is too loose to follow, but one that speaks against our signs puts them in doubt."""
    for field, (negative, positive) in _AGAINST_OURS.items():
        against = rf"{negative}[^,;.]{{0,20}}(positive|\+)|(positive|\+ve)[^,;.]{{0,20}}{negative}"
        against += rf"|{positive}[^,;.]{{0,20}}(negative|-ve)|(negative|-ve)[^,;.]{{0,20}}{positive}"
        if any(re.search(against, title, re.I) for title in sheet.titles):
            own = [one for one in sheet.of_field(field) if one.meaning.sign == Sign.OURS and not one.meaning.chosen]
            sheet = sheet.swapped(own, [replace(one, meaning=replace(one.meaning, sign=Sign.UNKNOWN)) for one in own])
    return sheet


def with_title_units(sheet: Sheet) -> Sheet:
    in_column = [f"Units: {text}" for column in sheet.of_field("units") for text in set(column.texts)]
    sheet = replace(sheet.swapped(sheet.of_field("units"), []), titles=[*sheet.titles, *in_column])
    bare = [column for column in sheet.of_field(*ACTIONS) if not column.unit]
    stated = {unit for title in sheet.titles for unit in _units_in(title)}
    forces, moments, lengths = ({u for u in stated if u.kind == kind} for kind in ("force", "moment", "length"))
    # Beside sizes, "mm" is theirs, and says nothing of moments. The larger unit is then the safe reading.
    sized = any(FIELDS[column.field].kind == "length" for column in sheet.columns if column.field)
    arms = (
        set() if sized or not any(re.search(rf"\b(?:{_UNITS})\b", title, re.I) for title in sheet.titles) else lengths
    )
    moments = moments or {product(force, arm) for force in forces for arm in arms or [UNITS["ft" if force.us else "m"]]}
    forces = forces or {UNITS[moment.name.partition("·")[0].lower()] for moment in moments}
    if not bare or not forces:
        return sheet

    def with_unit(column: Column) -> Column:
        units = sorted(forces if FIELDS[column.field].kind == "force" else moments, key=lambda unit: unit.size)
        if len(units) > 1:
            raise InputError(
                f"{sheet.name}: its titles name {' and '.join(unit.name for unit in units)}; say which {column.label} "
                f"is in with --column '{column.field}_UNIT={column.heading}'"
            )
        return replace(column, meaning=replace(column.meaning, unit=units[0]))

    read = [with_unit(column) for column in bare]
    listed = ", ".join(f"{column.heading} in {column.unit.name}" for column in read if column.unit)
    return replace(sheet.swapped(bare, read), notes=[*sheet.notes, f"by the title, read as: {listed}"])


def _units_in(title: str) -> list[Named]:
    """Not those of a quantity, as in "50 kN crane", nor words that merely spell one, as in "Level TF".

    >>> [unit.name for unit in _units_in("Beam forces (units: tonf and m)")], _units_in("Crane of 50 kN, level TF")
    (['tf', 'm'], [])
    """
    words, found, announced = _WORD.findall(title), [], False
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        announced |= bool(re.fullmatch(rf"{_UNITS}|in|[(\[]", before, re.I))
        unit = UNITS["tf"] if word == "t" else unit_named(word.rstrip("."))
        symbol = after in ("in", "=") and len(word) < 3  # as in "N in kN"
        preposition = word.lower() == "in" and bool(unit_named(after.rstrip(".")))
        if unit and announced and not (before[-1:].isdigit() or symbol or preposition or word.lower() in _ALSO_WORDS):
            found.append(unit)
    return found
