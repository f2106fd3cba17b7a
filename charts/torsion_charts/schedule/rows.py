"""Tell the rows of beams from titles, notes and totals."""

import re
from collections.abc import Sequence

from torsion_solver import InputError

from .fields import FIELDS
from .grid import Cell, Grid, cell_at
from .header import Chosen, Header, row_score
from .unit_names import unit_named

_NUMERIC = re.compile(r"-?\d").match
_SUMMARY = re.compile(r"(sub|grand)?\W*(totals?|sum|summe|gesamt|average|mean)\b\W*(\d+ \w+)?$", re.I)
_REMARK = re.compile(r"[#*]\s|//|.*:|(\S+\s+){3}|(notes?|source|level|floor|storey|roof|end|page)\b(?!.*[a-z]\d)", re.I)


def _filled(row: Sequence[Cell]) -> list[str]:
    return [text for cell in row if (text := str(cell).strip())]


def beam_rows(grid: Grid, header: Header, places: Sequence[int], chosen: Chosen) -> tuple[list[int], list[int]]:
    """The rows that hold beams, and those that hold something else. In doubt, a row is a beam."""
    if grid.all_beams:
        return list(range(header.end, len(grid.rows))), []
    kept, skipped, repeats = list[int](), list[int](), [_filled(row) for row in header.rows]
    numeric = [k for k in places if FIELDS[header.meanings[k].field].kind != "text"]
    numeric = sorted([k for k in numeric if FIELDS[header.meanings[k].field].high] or numeric or [0])  # before bars
    for number in range(header.end, len(grid.rows)):
        row = grid.rows[number]
        # A plain row of data, which nearly all are, is told by two cells.
        if len(row) > numeric[-1] and _NUMERIC(str(row[numeric[0]])) and _NUMERIC(str(row[numeric[-1]])):
            (skipped if _SUMMARY.match(str(row[0])) else kept).append(number)
        elif (texts := _filled(row)) and texts not in repeats:
            if row_score(row, chosen) >= max(3, len(places) / 2):
                raise InputError(
                    f"{grid.name}: row {number + grid.first_row} starts another table, with other headings; "
                    "give each table its own file or sheet"
                )
            if len(texts) > 1 and all(unit_named(text) or text.lower() == "text" for text in texts):
                raise InputError(
                    f"{grid.name}: row {number + grid.first_row} changes the units; give each table its own file"
                )
            used = any(str(cell_at(row, k)).strip() for k in places)
            (kept if used and not _is_remark(texts) else skipped).append(number)
    return kept, skipped


def _is_remark(texts: list[str]) -> bool:
    if _SUMMARY.match(texts[0]) or not "".join(texts).strip("-=_`"):
        return True
    if len(texts) == 1:
        return bool(_REMARK.match(texts[0]))
    numbers = any(re.fullmatch(r"[-+\d.,]+", text) for text in texts)
    return len(texts) <= 3 and not numbers and bool(re.match(r"# |// |.*:$", texts[0]))


def overlong(rows: Sequence[Sequence[Cell]], width: int, places: Sequence[int]) -> list[int]:
    """Rows that an unquoted delimiter has shifted, as in 1,200. A mere delimiter at the end of a line is harmless."""
    longer = [place for place, row in enumerate(rows) if len(row) > width]
    spilt = width - 1 not in places and not 1 < len(longer) == len(rows)  # into a last column, for remarks
    return [k for k in longer if _filled(rows[k][width:]) or (spilt and str(rows[k][width - 1]).isdigit())]
