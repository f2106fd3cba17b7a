"""Choose a column for each field, and tell the rows of beams from the rest."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from torsion_solver import InputError

from .fields import FIELDS
from .grid import Cell, Grid, cell_at, check_rows
from .header import Chosen, Header, find_header, heading_key, row_score
from .headings import Heading
from .unit_names import Named, squashed, unit_choices

_SUMMARY = re.compile(r"(sub|grand)?\W*(totals?|sum|summe|gesamt|average|mean)\b\W*(\d+ \w+)?$", re.I)
_REMARK = re.compile(r"[#*]\s|//|.*:|(\S+\s+){3}|(notes?|source|level|floor|storey|roof|end|page)\b(?!.*[a-z]\d)", re.I)
# Columns that check and design write, which are no surprise when their results are read back.
_OUR_RESULT = re.compile(
    r"model|code|basis|clause|factor|reason|findings|ignored|bound|utilisation_\w+|mode|failure|governs|status|warnings|utilisation|phi_[lt]|alpha_\w+|\w+_(required|needed|most)_\w+"
    r"|(Tn|Tcr|td|A0|p0|shear_stress|theta|effective_depth|T_(design|threshold|code))_\w+"
)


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


def find_table(grid: Grid, chosen: Chosen, wanted: Collection[str]) -> Table:
    header = find_header(grid, chosen)
    places, notes = _settle(header.meanings, header.texts, wanted, chosen, grid)
    kept, skipped = _beam_rows(grid, header, places, chosen)
    check_rows(len(kept), grid.name)
    if not kept:
        raise InputError(f"{grid.name} has headings but no beams")
    if skipped:
        shown = ", ".join(str(row + grid.first_row) for row in skipped[:20]) + (
            " and more" if len(skipped) > 20 else ""
        )
        notes.append(f"passed over as titles, notes or totals: row {shown}")
    rows = [grid.rows[row] for row in kept]
    if nameless := [
        str(k + 1) for k, text in enumerate(header.texts) if not text and any(cell_at(row, k) for row in rows)
    ]:
        notes.append(f"columns not used, for lack of a heading: number {', '.join(nameless[:20])}")
    columns = {
        field: Column(f"column {header.texts[k]!r}", [cell_at(row, k) for row in rows], header.meanings[k].unit)
        for field, k in places.items()
    }
    overlong = _overlong(rows, len(header.rows[0]), places) if grid.delimiter else []
    return Table(grid.name, columns, [row + grid.first_row for row in kept], overlong, notes, grid.delimiter)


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
    meanings: dict[int, Heading], headings: list[str], wanted: Collection[str], chosen: Chosen, grid: Grid
) -> tuple[dict[str, int], list[str]]:
    """One column for each field, and what the user should know of that choice."""
    places, meanings = {}, _without_vague(meanings)
    for field in wanted:
        rivals = [k for k, meaning in meanings.items() if meaning.field == field]
        rivals = (
            [k for k in rivals if heading_key(headings[k]) in chosen]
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
        if meanings[k].name in _AXES and heading_key(headings[k]) not in chosen
    ]
    unused = [
        text for k, text in enumerate(headings) if text and k not in places.values() and not _OUR_RESULT.fullmatch(text)
    ]
    if unused:
        notes.append(f"columns not used: {', '.join(unused[:20])}{' and more' if len(unused) > 20 else ''}")
    return places, notes


_AXES = {"my": "the lateral moment", "mz": "the vertical moment", "vy": "the vertical shear", "vz": "the lateral shear"}


def _filled(row: Sequence[Cell]) -> list[str]:
    return [text for cell in row if (text := str(cell).strip())]


def _beam_rows(grid: Grid, header: Header, places: dict[str, int], chosen: Chosen) -> tuple[list[int], list[int]]:
    """The rows that hold beams, and those that hold something else. In doubt, a row is a beam."""
    if grid.all_beams:
        return list(range(header.end, len(grid.rows))), []
    kept, skipped, repeats = list[int](), list[int](), [_filled(row) for row in header.rows]
    numeric = [k for field, k in places.items() if FIELDS[field].kind != "text"] or [0]
    for number in range(header.end, len(grid.rows)):
        row = grid.rows[number]
        # A plain row of data, which nearly all are, is told by two cells.
        if all(str(cell_at(row, k))[:1].isdigit() for k in (numeric[0], numeric[-1])):
            (skipped if _SUMMARY.match(str(row[0])) else kept).append(number)
        elif (texts := _filled(row)) and texts not in repeats:
            if row_score(row, chosen) >= max(3, len(places) / 2):
                raise InputError(
                    f"{grid.name}: row {number + grid.first_row} starts another table, with other headings; "
                    "give each table its own file or sheet"
                )
            used = any(str(cell_at(row, k)).strip() for k in places.values())
            (kept if used and not _is_remark(texts) else skipped).append(number)
    return kept, skipped


def _is_remark(texts: list[str]) -> bool:
    if _SUMMARY.match(texts[0]) or not "".join(texts).strip("-=_`"):
        return True
    if len(texts) == 1:
        return bool(_REMARK.match(texts[0]))
    numbers = any(re.fullmatch(r"[-+\d.,]+", text) for text in texts)
    return len(texts) <= 3 and not numbers and bool(re.match(r"# |// |.*:$", texts[0]))


def _overlong(rows: Sequence[Sequence[Cell]], width: int, places: dict[str, int]) -> list[int]:
    """Rows that an unquoted delimiter has shifted, as in 1,200. A mere delimiter at the end of a line is harmless."""
    longer = [place for place, row in enumerate(rows) if len(row) > width]
    spilt = width - 1 not in places.values() and not 1 < len(longer) == len(rows)  # into a last column, for remarks
    return [k for k in longer if _filled(rows[k][width:]) or (spilt and str(rows[k][width - 1]).isdigit())]
