"""Find the headings, the units and the rows of beams within a grid of cells."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from torsion_solver import InputError

from .fields import FIELDS
from .headings import Heading, field_for, understand
from .sources import HEADER_REACH, Cell, Grid, Rows, check_rows
from .unit_names import Named, squashed, unit_choices, unit_named

_SUMMARY = re.compile(r"(sub|grand)?\W*(totals?|sum|summe|gesamt|average|mean)\b\W*(\d+ \w+)?$", re.I)
_REMARK = re.compile(r"[#*]|//|.*:|(notes?|source|level|floor|storey|roof|end|page)\b|(\S+\s+){3}", re.I)


@dataclass(frozen=True)
class Column:
    label: str  # how messages name it
    cells: Sequence[Cell]
    unit: Named | None = None


@dataclass(frozen=True)
class Table:
    name: str
    columns: dict[str, Column]
    rows: list[int]  # their numbers in the source
    overlong: list[int]  # places in `rows`
    notes: list[str]
    delimiter: str | None = None


def chosen_columns(requests: Sequence[tuple[str, str]]) -> dict[str, Heading | None]:
    """--column FIELD=HEADING, by squashed heading. The field may carry a unit, and "ignore" drops a column."""
    chosen: dict[str, Heading | None] = {}
    for field, heading in requests:
        if squashed(field) == "ignore":
            chosen[_key(heading)] = None
            continue
        if not understand(field):  # given the other way round
            field, heading = heading, field
        if not (meaning := understand(field)) or meaning.unclear:
            raise InputError(f"--column {heading}={field} names no field; the fields are {', '.join(FIELDS)}")
        chosen[_key(heading)] = meaning
    return chosen


def header_score(rows: Rows, chosen: Mapping[str, Heading | None]) -> int:
    return max((_score(row, chosen) for row in rows), default=0)


def find_table(grid: Grid, chosen: Mapping[str, Heading | None], wanted: Collection[str]) -> Table:
    scores = [_score(row, chosen) for row in grid.rows[:HEADER_REACH]]
    if not any(scores):
        raise InputError(
            f"{grid.name} has no row of headings that is understood. Use id,b_mm,h_mm,fc_MPa,fyl_MPa,fyt_MPa,"
            "Al_mm2,At_mm2,s_mm, or name your own with --column FIELD=HEADING"
        )
    top = scores.index(max(scores))
    headings = [" ".join(str(cell).split()) for cell in grid.rows[top]]
    if absent := set(chosen) - set(map(_key, headings)):
        raise InputError(
            f"--column: {grid.name} has no heading {min(absent)!r}; it has {', '.join(filter(None, headings))}"
        )
    meanings = {k: meaning for k, text in enumerate(headings) if (meaning := _meaning(text, chosen))}
    below = next((k for k in range(top + 1, len(grid.rows)) if any(map(_text, grid.rows[k]))), top)
    repeats = [grid.rows[top]]
    if (
        below > top
        and not grid.all_beams
        and (with_units := _with_unit_row(meanings, headings, grid.rows[below], grid.name))
    ):
        meanings, top = with_units, below
        repeats.append(grid.rows[below])
    places, notes = _settle(meanings, headings, wanted, chosen, grid)
    kept, overlong = _beam_rows(grid, top + 1, repeats, places, notes)
    columns = {
        field: Column(f"column {headings[k]!r}", [_cell(grid.rows[row], k) for row in kept], meanings[k].unit)
        for field, k in places.items()
    }
    return Table(grid.name, columns, [row + grid.first_row for row in kept], overlong, notes, grid.delimiter)


def _key(heading: str) -> str:
    return " ".join(heading.split()).casefold()


def _text(cell: Cell) -> str:
    return str(cell).strip()


def _cell(row: Sequence[Cell], place: int) -> Cell:
    return row[place] if place < len(row) else ""


def _meaning(text: str, chosen: Mapping[str, Heading | None]) -> Heading | None:
    if _key(text) not in chosen:
        return understand(text)
    meaning = chosen[_key(text)]
    meaning = meaning and replace(meaning, name="")  # the user's choice is never vague
    if meaning and not meaning.unit:  # the heading may still give the unit
        tails = (text[gap.end() :] for gap in re.finditer(r"[\s_,/(\[]+", text))
        for unit in filter(None, map(unit_named, tails)):
            field = field_for(meaning.field, unit)
            return Heading(field, unit) if field else Heading(meaning.field, unclear=unit.name)
    return meaning


def _score(row: Sequence[Cell], chosen: Mapping[str, Heading | None]) -> int:
    meanings = (_meaning(cell, chosen) for cell in row[:500] if isinstance(cell, str) and cell)
    return len({meaning.field for meaning in meanings if meaning})


def _with_unit_row(
    meanings: dict[int, Heading], headings: list[str], row: Sequence[Cell], name: str
) -> dict[int, Heading] | None:
    """The columns with the units that this row gives them, if it is a row of units."""
    texts = {k: _text(_cell(row, k)) for k, meaning in meanings.items() if FIELDS[meaning.field].kind != "text"}
    texts = {k: text for k, text in texts.items() if text.strip("-–— ()[]") and _key(text) != _key(headings[k])}
    if not any(map(unit_named, texts.values())) or any(re.match(r"[-+.]?\d", text) for text in texts.values()):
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


def _without_vague(meanings: dict[int, Heading]) -> dict[int, Heading]:
    """A heading like x or Size gives the section only where no clearer one does."""
    vague = {k for k, meaning in meanings.items() if meaning.name in ("x", "y", "w", "d", "size", "area")}
    clear = {meaning.field for k, meaning in meanings.items() if k not in vague}

    def needed(field: str) -> bool:
        if field == "area":
            return "perimeter" in clear
        return not (clear & {field, "section"} or (field == "section" and {"b", "h"} <= clear))

    return {k: meaning for k, meaning in meanings.items() if k not in vague or needed(meaning.field)}


def _settle(
    meanings: dict[int, Heading],
    headings: list[str],
    wanted: Collection[str],
    chosen: Mapping[str, Heading | None],
    grid: Grid,
) -> tuple[dict[str, int], list[str]]:
    """One column for each field, and what the user should know of that choice."""
    places, meanings = {}, _without_vague(meanings)
    for field in wanted:
        rivals = [k for k, meaning in meanings.items() if meaning.field == field]
        rivals = (
            [k for k in rivals if _key(headings[k]) in chosen]
            or [k for k in rivals if not meanings[k].unclear]
            or rivals
        )
        if not rivals:
            continue
        if FIELDS[field].kind == "text":
            order = [squashed(field), *FIELDS[field].headings.split()]
            rivals = [min(rivals, key=lambda k: order.index(meanings[k].name) if meanings[k].name in order else 0)]
        first, ignore = rivals[0], f"--column 'ignore={headings[rivals[0]]}'"
        if meanings[first].unclear:
            raise InputError(
                f"{grid.name}: column {headings[first]!r}: {meanings[first].unclear!r} is not one of the units "
                f"{unit_choices(FIELDS[field].kind)}. Say what it is with --column 'FIELD_UNIT={headings[first]}', "
                f"or drop it with {ignore}"
            )
        if len(rivals) > 1:
            both = " and ".join(repr(headings[k]) for k in rivals)
            raise InputError(f"{grid.name}: columns {both} both give {field}; choose with --column '{field}=HEADING'")
        places[field] = first
    notes = [
        f"{headings[k]!r} is read as {_AXES[meanings[k].name]}; --column changes that"
        for k in places.values()
        if meanings[k].name in _AXES and _key(headings[k]) not in chosen
    ]
    if unused := [text for k, text in enumerate(headings) if text and k not in places.values()]:
        notes.append(f"columns not used: {', '.join(unused[:20])}{' and more' if len(unused) > 20 else ''}")
    return places, notes


_AXES = {"my": "the lateral moment", "mz": "the vertical moment", "vy": "the vertical shear", "vz": "the lateral shear"}


def _beam_rows(
    grid: Grid, start: int, repeats: list[Sequence[Cell]], places: dict[str, int], notes: list[str]
) -> tuple[list[int], list[int]]:
    """The rows that hold beams, and which of those have more cells than there are headings."""
    if grid.all_beams and len(grid.rows) > start:
        return list(range(start, len(grid.rows))), []
    kept: list[int] = []
    overlong, skipped, width = [], [], len(repeats[0])
    numeric = [k for field, k in places.items() if FIELDS[field].kind != "text"] or list(places.values())
    for number in range(start, len(grid.rows)):
        row = grid.rows[number]
        # A plain row of data, which nearly all are, is told by two cells.
        filled = [_cell(row, k) for k in (numeric[0], numeric[-1])] if numeric else []
        if not filled or not all(type(cell) is float or str(cell)[:1].isdigit() for cell in filled):
            texts = [text for cell in row if (text := _text(cell))]
            if not texts or any(texts == [text for cell in repeat if (text := _text(cell))] for repeat in repeats):
                continue
            used = any(_text(_cell(row, k)) for k in places.values())
            lone_words = len(texts) == 1 and _REMARK.match(texts[0])
            remark = lone_words or (len(texts) <= 3 and re.match(r"# |// |.*:$", texts[0]))
            if not used or remark or _SUMMARY.match(texts[0]) or not "".join(texts).strip("-=_`"):
                skipped.append(number + grid.first_row)
                continue
        elif isinstance(row[0], str) and _SUMMARY.match(row[0]):
            skipped.append(number + grid.first_row)
            continue
        if grid.delimiter and len(row) > width and any(map(_text, row[width:])):
            overlong.append(len(kept))
        kept.append(number)
    check_rows(len(kept), grid.name)
    if not kept:
        raise InputError(f"{grid.name} has headings but no beams")
    if skipped:
        shown = ", ".join(map(str, skipped[:20])) + (" and more" if len(skipped) > 20 else "")
        notes.append(f"passed over as titles, notes or totals: row {shown}")
    return kept, overlong
