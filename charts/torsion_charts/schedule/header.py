"""Find a grid's headings, which may take two rows and have a row of units under them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from torsion_solver import InputError

from .fields import FIELDS
from .grid import HEADER_REACH, Cell, Grid, Rows, cell_at
from .headings import Heading, field_for, understand
from .unit_names import Named, squashed, unit_named

Chosen = Mapping[str, Heading | None]


@dataclass(frozen=True)
class Header:
    texts: list[str]
    meanings: dict[int, Heading]
    rows: list[Sequence[Cell]]  # as they stand in the grid, to know them if they are repeated
    end: int  # the first row under them


def chosen_columns(requests: Sequence[tuple[str, str]]) -> dict[str, Heading | None]:
    """--column FIELD=HEADING, by heading. The field may carry a unit, and "ignore" drops a column."""
    chosen: dict[str, Heading | None] = {}
    for field, heading in requests:
        if squashed(field) == "ignore":
            chosen[heading_key(heading)] = None
            continue
        if not understand(field):  # given the other way round
            field, heading = heading, field
        if not (meaning := understand(field)) or meaning.unclear:
            raise InputError(f"--column {heading}={field} names no field; the fields are {', '.join(FIELDS)}")
        chosen[heading_key(heading)] = replace(meaning, name="")
    return chosen


def heading_key(heading: str) -> str:
    return " ".join(heading.split()).casefold()


def header_score(rows: Rows, chosen: Chosen) -> int:
    return max((row_score(row, chosen) for row in rows), default=0)


def row_score(row: Sequence[Cell], chosen: Chosen) -> int:
    """How many fields this row names."""
    meanings = (_meaning(cell, chosen) for cell in row[:500] if isinstance(cell, str) and cell)
    return len({meaning.field for meaning in meanings if meaning})


def find_header(grid: Grid, chosen: Chosen) -> Header:
    scores = [row_score(row, chosen) for row in grid.rows[: 1 if grid.all_beams else HEADER_REACH]]
    if not any(scores):
        raise InputError(
            f"{grid.name} has no row of headings that is understood. Use id,b_mm,h_mm,fc_MPa,fyl_MPa,fyt_MPa,"
            "Al_mm2,At_mm2,s_mm, or name your own with --column FIELD=HEADING"
        )
    top = scores.index(max(scores))
    if scores[top + 1 : top + 2] >= [2] and not _has_numbers(grid.rows[top + 1]):
        top += 1  # the best row names groups of the columns under it
    above = grid.rows[top - 1] if top else []
    texts, group_units = _merged(_texts(above), _texts(grid.rows[top]), chosen)
    if absent := set(chosen) - set(map(heading_key, texts)):
        raise InputError(
            f"--column: {grid.name} has no heading {min(absent)!r}; it has {', '.join(filter(None, texts))}"
        )
    meanings = {k: meaning for k, text in enumerate(texts) if (meaning := _meaning(text, chosen))}
    rows = [grid.rows[top], *[above] * (row_score(above, chosen) > 0)]
    below = next((k for k in range(top + 1, len(grid.rows)) if any(_texts(grid.rows[k]))), top)
    if (
        below > top
        and not grid.all_beams
        and (with_units := _with_unit_row(meanings, texts, grid.rows[below], grid.name))
    ):
        meanings, top = with_units, below
        rows.append(grid.rows[below])
    for k, meaning in meanings.items():
        if (unit := group_units[k]) and not meaning.unit and (field := field_for(meaning.field, unit)):
            meanings[k] = replace(meaning, field=field, unit=unit)
    return Header(texts, meanings, rows, top + 1)


def _texts(row: Sequence[Cell]) -> list[str]:
    return [" ".join(str(cell).split()) for cell in row]


def _has_numbers(row: Sequence[Cell]) -> bool:
    return any(re.match(r"[-+.#]?\d", text) for text in _texts(row))


def _merged(upper: list[str], lower: list[str], chosen: Chosen) -> tuple[list[str], list[Named | None]]:
    """Each column's heading, and the unit of the group above it. A group reaches over the empty cells to its right."""
    texts, units, group = [], [], ""
    for k in range(max(len(upper), len(lower))):
        over, own = str(cell_at(upper, k)), str(cell_at(lower, k))
        group = over or (group if own else "")
        bracket = re.fullmatch(r"(.*?)\s*[(\[](.*)[)\]]", group)
        joined = f"{bracket[1] if bracket else group} {own}"
        both = understand(joined) if own and group and heading_key(own) not in chosen else None
        # "Top" over "bars" says more than "bars" alone; "Stirrups" over "s" says no more than "s".
        texts.append(
            joined
            if both and not both.unclear and FIELDS[both.field].kind != "text" and both != understand(own)
            else own or over
        )
        units.append(unit_named(bracket[2]) if bracket else None)
    return texts, units


def _meaning(text: str, chosen: Chosen) -> Heading | None:
    if heading_key(text) not in chosen:
        return understand(text)
    meaning = chosen[heading_key(text)]
    if meaning and not meaning.unit:  # the heading may still give the unit
        tails = (text[gap.end() :] for gap in re.finditer(r"[\s_,/(\[]+", text))
        for unit in filter(None, map(unit_named, tails)):
            field = field_for(meaning.field, unit)
            return Heading(field, unit) if field else Heading(meaning.field, unclear=unit.name)
    return meaning


def _with_unit_row(
    meanings: dict[int, Heading], headings: list[str], row: Sequence[Cell], name: str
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
        if unit and meaning.unit and unit != meaning.unit:
            raise InputError(f"{name}: column {headings[k]!r} has the unit {text!r} under it; keep one of the two")
        field = unit and field_for("wall" if meaning.name == "t" and unit.kind == "length" else meaning.field, unit)
        if field:
            result[k] = replace(meaning, field=field, unit=unit)
        elif FIELDS[meaning.field].high:  # a column of bars needs no unit, so any remark may stand under it
            result[k] = replace(meaning, unclear=text)
    return result
