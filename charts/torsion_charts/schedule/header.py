"""Find a grid's headings, which may take two rows and have a row of units under them."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from torsion_solver import InputError

from .fields import ACTIONS, FIELDS
from .grid import HEADER_REACH, Cell, Grid, Rows, cell_at
from .headings import Heading, Sign, field_for, understand
from .programs import Program, program_for
from .qualifiers import EITHER, NO_QUALIFIERS, split_qualifiers
from .unit_names import Named, split_unit, squashed, unit_named

Chosen = Mapping[str, Heading | None]


@dataclass(frozen=True)
class Header:
    texts: list[str]
    meanings: dict[int, Heading]
    units: list[Named | None]  # as stated for each column, whether it is understood or not
    program: Program | None
    start: int
    rows: list[Sequence[Cell]]  # as they stand in the grid, to know them if they are repeated
    end: int  # the first row under them


def chosen_columns(requests: Sequence[tuple[str, str]]) -> dict[str, Heading | None]:
    """--column FIELD=HEADING, by heading. The field may carry a unit or a minus sign, and "ignore" drops a column."""
    chosen: dict[str, Heading | None] = {}
    for field, heading in requests:
        if squashed(field) == "ignore":
            chosen[heading_key(heading)] = None
            continue
        if not understand(field):  # given the other way round
            field, heading = heading, field
        if not (meaning := understand(field.lstrip(" -"))) or meaning.unclear:
            raise InputError(f"--column {heading}={field} names no field; the fields are {', '.join(FIELDS)}")
        sign = Sign.OPPOSITE if field.strip().startswith("-") else Sign.OURS
        chosen[heading_key(heading)] = replace(meaning, name="", sign=sign, chosen=True)
    return chosen


def heading_key(heading: str) -> str:
    return " ".join(heading.split()).casefold()


def header_score(rows: Rows, chosen: Chosen, fields: Collection[str]) -> int:
    return max((row_score(row, chosen, fields) for row in rows), default=0)


def row_score(row: Sequence[Cell], chosen: Chosen, fields: Collection[str] = tuple(FIELDS)) -> int:
    """How many of these fields this row names."""
    meanings = (_meaning(cell, chosen) for cell in row[:500] if isinstance(cell, str) and cell.strip("-0123456789.,"))
    return len({meaning.field for meaning in meanings if meaning and meaning.field in fields})


def find_header(grid: Grid, chosen: Chosen, from_program: str | None) -> Header:
    scores = [row_score(row, chosen) for row in grid.rows[: 1 if grid.all_beams else HEADER_REACH]]
    if not any(scores):
        raise InputError(
            f"{grid.name} has no row of headings that is understood. Use id,b_mm,h_mm,fc_MPa,fyl_MPa,fyt_MPa,"
            "Al_mm2,At_mm2,s_mm, or name your own with --column FIELD=HEADING"
        )
    top = scores.index(max(scores))
    under = _texts(grid.rows[top + 1]) if top + 1 < len(scores) else []
    if under and not _has_numbers(under) and (scores[top + 1] >= 2 or sum(map(_only_qualifies, under)) >= 2):
        top += 1  # the best row names groups of the columns under it
    above = grid.rows[top - 1] if top else []
    texts, group_units = _merged(_texts(above), _texts(grid.rows[top]), chosen)
    program, start = program_for(texts, from_program), top
    meanings = {k: meaning for k, text in enumerate(texts) if (meaning := _meaning(text, chosen, program))}
    grouped = sum(map(bool, _texts(above))) > 1  # one cell alone is a title
    units = [split_unit(text)[1] or (unit if grouped else None) for text, unit in zip(texts, group_units, strict=True)]
    rows = [grid.rows[top], *[above] * (row_score(above, chosen) > 0)]
    below = next((k for k in range(top + 1, len(grid.rows)) if any(_texts(grid.rows[k]))), top)
    overridden = {k for k, text in enumerate(texts) if (own := chosen.get(heading_key(text))) and own.unit}
    if (
        below > top
        and not grid.all_beams
        and (with_units := _with_unit_row(meanings, texts, grid.rows[below], grid.name, overridden))
    ):
        meanings, top = with_units, below
        rows.append(grid.rows[below])
        units = [unit_named(str(cell_at(grid.rows[below], k))) or unit for k, unit in enumerate(units)]
    for k, meaning in meanings.items():
        if (unit := group_units[k]) and not meaning.unit and (field := field_for(meaning.field, unit)):
            meanings[k] = replace(meaning, field=field, unit=unit)
    return Header(texts, meanings, units, program, start, rows, top + 1)


def _texts(row: Sequence[Cell]) -> list[str]:
    return [" ".join(str(cell).split()) for cell in row]


def _only_qualifies(text: str) -> bool:
    """Such as "max" or "Left", under the heading of a group."""
    rest, qualifiers = split_qualifiers(text)
    return not rest and qualifiers != NO_QUALIFIERS and any(map(str.isalpha, text))


def _has_numbers(row: Sequence[Cell]) -> bool:
    return any(re.match(r"[-+.#]?\d", text) for text in _texts(row))


def _merged(upper: list[str], lower: list[str], chosen: Chosen) -> tuple[list[str], list[Named | None]]:
    """Each column's heading, and the unit of the group above it. A group reaches over the empty cells to its right."""
    texts, units, group, grouped = [], [], "", sum(map(bool, upper)) > 1
    for k in range(max(len(upper), len(lower))):
        over, own = str(cell_at(upper, k)), str(cell_at(lower, k))
        group = over or (group if own else "")
        bracket = re.fullmatch(r"(.*?)\s*[(\[](.*)[)\]]", group)
        joined = f"{bracket[1] if bracket else group} {own}"
        both = understand(joined) if own and group and heading_key(own) not in chosen else None
        # "Top" over "bars" says more than "bars" alone; "Stirrups" over "s" says no more than "s".
        texts.append(
            joined
            if (both and not both.unclear and FIELDS[both.field].kind != "text" and both != understand(own))
            or (group and grouped and _only_qualifies(own) and not understand(own))
            else own or over
        )
        units.append(unit_named(bracket[2]) if bracket else None)
    return texts, units


def _meaning(text: str, chosen: Chosen, program: Program | None = None) -> Heading | None:
    by_program = program.meaning(text) if program else None
    if heading_key(text) not in chosen:
        return _with_own_unit(by_program, text) if by_program else understand(text)
    if not (meaning := chosen[heading_key(text)]):
        return None
    # Naming the field, or its unit, does not undo what the heading or the program says of its sign.
    if meaning.field in ACTIONS and meaning.qualifiers == NO_QUALIFIERS:
        meaning = replace(meaning, qualifiers=replace(split_qualifiers(text)[1], piece=""))
        if meaning.qualifiers.part == EITHER:  # the option settles it
            meaning = replace(meaning, qualifiers=replace(meaning.qualifiers, part="one"))
    known = by_program and by_program.field == meaning.field and by_program.sign != Sign.UNKNOWN
    if by_program and known and meaning.sign == Sign.OURS:
        meaning = replace(meaning, sign=by_program.sign)
    return _with_own_unit(meaning, text)


def _with_own_unit(meaning: Heading, text: str) -> Heading:
    """With the unit that the heading gives, unless it has one."""
    if meaning.unit or FIELDS[meaning.field].kind == "text":
        return meaning
    text = split_qualifiers(text)[0] if meaning.field in ACTIONS else text
    tails = (text[gap.end() :] for gap in re.finditer(r"[\s_,/(\[]+", text))
    for unit in filter(None, map(unit_named, tails)):
        field = field_for(meaning.field, unit)
        return replace(meaning, field=field, unit=unit) if field else replace(meaning, unclear=unit.name)
    bracket = re.search(r"[(\[](.*\w.*)[)\]]$", text)
    return replace(meaning, unclear=bracket[1]) if bracket and not meaning.chosen else meaning


def _with_unit_row(
    meanings: dict[int, Heading], headings: list[str], row: Sequence[Cell], name: str, overridden: set[int]
) -> dict[int, Heading] | None:
    """The columns with the units that this row gives them, if it is a row of units."""
    texts = {k: str(cell_at(row, k)).strip() for k, meaning in meanings.items() if FIELDS[meaning.field].kind != "text"}
    texts = {
        k: text for k, text in texts.items() if text.strip("-–— ()[]") and heading_key(text) != heading_key(headings[k])
    }
    if not any(map(unit_named, texts.values())) or _has_numbers(list(texts.values())):
        return None
    result = dict(meanings)
    for k, text in texts.items():
        meaning, unit = meanings[k], unit_named(text)
        if k in overridden:
            continue
        if unit and meaning.unit and unit != meaning.unit:
            raise InputError(f"{name}: column {headings[k]!r} has the unit {text!r} under it; keep one of the two")
        field = unit and field_for("wall" if meaning.name == "t" and unit.kind == "length" else meaning.field, unit)
        if field:
            result[k] = replace(meaning, field=field, unit=unit)
        elif FIELDS[meaning.field].high:  # a column of bars needs no unit, so any remark may stand under it
            result[k] = replace(meaning, unclear=text)
    return result
