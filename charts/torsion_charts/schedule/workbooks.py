"""Read a sheet of a workbook."""

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook

from torsion_solver import InputError

from .grid import HEADER_REACH, MOST_BYTES, Cell, Grid, Score, cell_at, check_rows
from .older_workbooks import Broken, Merged, ods_errors_and_merges, xls_errors

_MOST_CELLS = 60_000_000
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>(?!</)')
_ERROR_OR_FORMULA = re.compile(
    rb'<(?:\w+:)?c(\s[^>]*?\bt="e"[^>]*|\s[^>]*(?=><(?:\w+:)?f[ >/]))(?<!/)>(.*?)</(?:\w+:)?c>', re.S
)
_VALUE = re.compile(rb"<(?:\w+:)?v[^>/]*>([^<]+)<")


def read_workbook(data: bytes, name: str, sheet: str | None, score: Score) -> Grid:
    """The named sheet, or the only one that holds a schedule."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        if archive and (size := sum(entry.file_size for entry in archive.infolist())) > MOST_BYTES:
            raise InputError(f"{name} unpacks to {size / 1e6:,.0f} MB; the limit is {MOST_BYTES // 10**6} MB")
        parts = _sheet_parts(archive) if archive else {}
        # Programs that write formulas without calculating them store 0, and ask for a recalculation.
        stale = bool(archive and parts and b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml"))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = []
        for title in _candidates(book, name, sheet):
            label = f"{name}, sheet {title!r}"
            broken = _inspect(archive.read(parts[title]), label, stale) if archive and title in parts else {}
            own, hides = book.get_sheet_by_name(title), bool(archive and "xl/workbook.bin" in archive.namelist())
            merged = own.merged_cell_ranges or []
            if not archive:
                broken = xls_errors(data, title)
            elif "content.xml" in archive.namelist():
                broken, merged = ods_errors_and_merges(archive.read("content.xml"), title)
            grids.append((title, Grid(label, _cells(own, broken, merged), hides_errors=hides)))
    except (CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError, KeyError, RuntimeError) as error:
        raise InputError(f"{name} cannot be read as a workbook; it may be damaged or locked ({error})") from None
    scores = [score(grid.rows[:HEADER_REACH]) for _, grid in grids]
    best = [pair for pair, value in zip(grids, scores, strict=True) if value >= min(max(scores), 4)]
    if len(best) > 1 and max(scores):
        titles = ", ".join(repr(title) for title, _ in best)
        raise InputError(f"{name} has beams on more than one sheet ({titles}); choose one with --sheet")
    if not best:
        raise InputError(f"{name} has no visible worksheet; name one with --sheet")
    return best[0][1]


def _candidates(book: CalamineWorkbook, name: str, sheet: str | None) -> list[str]:
    titles = book.sheet_names
    if sheet is None:
        kinds = ((meta.name, f"{meta.typ} {meta.visible}") for meta in book.sheets_metadata)
        return [title for title, kind in kinds if "WorkSheet" in kind and "Hidden" not in kind]
    if matches := [title for title in titles if title.strip().casefold() == sheet.strip().casefold()]:
        return matches[:1]
    if sheet.isdecimal() and 1 <= int(sheet) <= len(titles):
        return [titles[int(sheet) - 1]]
    raise InputError(f"{name} has no sheet {sheet!r}; its sheets are {', '.join(map(repr, titles))}")


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Where an xlsx file keeps each sheet; nothing for other kinds of workbook."""
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    parts = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next((targets[value] for key, value in sheet.attrib.items() if key.endswith("}id")), "")
        parts[sheet.get("name", "")] = target[1:] if target.startswith("/") else f"xl/{target}"
    return parts


def _inspect(xml: bytes, label: str, stale: bool) -> Broken:
    """Refuse a sheet too large to load, and find the cells that calamine would pass off as empty."""
    last_row, letters = 0, {b"A"}
    for match in _FILLED_CELL.finditer(xml):
        letters.add(match[1])
        last_row = max(last_row, int(match[2]))
    check_rows(last_row, label, spare=HEADER_REACH)
    if (cells := last_row * (max(map(_column, letters)) + 1)) > _MOST_CELLS:
        raise InputError(
            f"{label} spans {cells:,} cells; the limit is {_MOST_CELLS:,}. Clear what lies outside the schedule."
        )
    return dict(_broken_cells(xml, stale)) if re.search(rb't="e"|[<:]f[ >]', xml) else {}


def _broken_cells(xml: bytes, stale: bool) -> Iterator[tuple[tuple[int, int], str]]:
    for attributes, body in _ERROR_OR_FORMULA.findall(xml):
        place, value = re.search(rb'\br="([A-Z]+)(\d+)"', attributes), _VALUE.search(body)
        if stale and value and value[1] == b"0":
            value = None
        if place and (b't="e"' in attributes or (not value and b't="str"' not in attributes)):
            text = html.unescape(value[1].decode()) if value else "#formula that was never calculated"
            yield (int(place[2]) - 1, _column(place[1])), text


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _cells(sheet: Any, broken: Broken, merged: Merged) -> list[list[Cell]]:
    # Dates and booleans become text, which no numeric column accepts.
    rows: list[list[Cell]] = [
        [cell if type(cell) in (float, str) else float(cell) if type(cell) is int else str(cell) for cell in row]
        for row in (sheet.to_python(skip_empty_area=False) if sheet.start else [])
    ]

    def put(row: int, column: int, value: Cell) -> None:
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = value

    for (row, column), text in broken.items():
        put(row, column, text)
    # A value merged down several rows belongs to each of them. A number merged across columns could be either's.
    for (top, left), (bottom, right) in merged:
        value = cell_at(rows[top], left) if top < len(rows) else ""
        if value != "" and (left == right or re.fullmatch(r"[-+]?[\d.,]+", str(value))):
            for row in range(top, min(bottom + 1, len(rows))):
                for column in range(left, min(right + 1, len(rows[top]))):
                    put(row, column, value if column == left else "#merged with the cell to its left")
    return rows
