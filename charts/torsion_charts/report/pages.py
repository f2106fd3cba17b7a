"""Set the summary and the calculation sheets on pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.metadata import version

import numpy as np
from matplotlib.figure import Figure

from ..figures.column import Column
from ..figures.pages import BLOCK, new_page
from ..figures.printing import print_settings
from ..figures.section_sketch import Sketch, draw_section
from ..figures.style import MM
from ..figures.text import literal, wrap

Row = list[str]
Part = tuple[str, list[Row] | list[str]]  # a heading, and a table or paragraphs
_SIZE, _PAGE_HEIGHT, _INSET, _SKETCH_WIDTH = 8.5, 246, 7, 46
_FEWEST_ROWS, _HEADING_HEIGHT = 5, 8
_WIDTH = BLOCK[0] - 2 * _INSET
_PART_WIDTHS = {
    4: (46, 92, -24, 14),
    5: (20, 36, 88, -17, 15),
    6: (38, 62, -20, 30, -14, 12),
    8: (35, 23, -17, 14, 35, 23, -17, 12),
}  # by the number of cells in a row
_SUMMARY_WIDTHS = (11, 33, -17, -18, -18, 21, 58)


@dataclass(frozen=True)
class Sheet:
    title: str
    verdict: str
    reasons: list[str]
    basis: list[str]  # paragraphs on the method
    sketch: Sketch | None
    parts: list[Part]


@dataclass(frozen=True)
class SummaryPage:
    headline: str
    notes: list[str]
    rows: list[Row]  # headings first


def summary_pages(headline: str, notes: list[str], rows: list[Row], project: str) -> Iterator[SummaryPage]:
    """Each page repeats the count, the notes and the headings."""
    room = _PAGE_HEIGHT - 2 * _HEADING_HEIGHT - _height([project, headline, *notes, rows[0]], _SUMMARY_WIDTHS)
    page, used = rows[:1], 0.0
    for row in rows[1:]:
        height = _row_height(row, _SUMMARY_WIDTHS)
        if used + height > room and len(page) > 1:
            yield SummaryPage(headline, notes, page)
            page, used = rows[:1], 0.0
        page.append(row)
        used += height
    yield SummaryPage(headline, notes, page)


def draw_summary(summary: SummaryPage, number: str, paper: str, project: str = "") -> list[Figure]:
    with print_settings():
        column = _page(paper, number, project)[0]
        column.heading("Summary", 13)
        column.paragraph(summary.headline, 10, bold=True)
        for note in summary.notes:
            column.paragraph(note)
        column.table(summary.rows, _SUMMARY_WIDTHS)
    return [column.figure]


def draw_sheet(sheet: Sheet, number: str, paper: str, project: str = "") -> list[Figure]:
    """One page, or more if it overflows. The verdict comes first, and heads the further pages too."""
    title = literal(sheet.title[:150])
    with print_settings():
        column, bottom = _page(paper, number, project)
        pages = [column.figure]
        _draw_head(column, sheet, title)
        for heading, content in sheet.parts:
            rest: Sequence[Row | str] = content
            while rest:
                count = _fitting(rest, bottom - column.y)
                if count:
                    _draw_part(column, heading, rest[:count])
                if rest := rest[count:]:
                    column, bottom = _page(paper, f"{number}, continued", project)
                    column.heading(title, 13)
                    column.paragraph(sheet.verdict, bold=True)
                    pages.append(column.figure)
    return pages


def _widths(content: Sequence[Row | str]) -> Sequence[float]:
    return _PART_WIDTHS[len(content[0])] if isinstance(content[0], list) else ()


def _fitting(content: Sequence[Row | str], room: float) -> int:
    """How many items go on this page. A few alone would look lost, on this page or on the next."""
    used = _HEADING_HEIGHT + np.cumsum([_height([item], _widths(content)) for item in content])
    count = int(np.sum(used <= room))
    if count == len(content):
        return count
    count = min(count, len(content) - _FEWEST_ROWS)
    return count if count >= _FEWEST_ROWS else 0


def _draw_part(column: Column, heading: str, content: Sequence[Row | str]) -> None:
    column.heading(heading, 10)
    if rows := [row for row in content if isinstance(row, list)]:
        column.table(rows, _widths(content), header=False)
    for text in content:
        if isinstance(text, str):
            column.paragraph(text, after=0.15)


def _draw_head(column: Column, sheet: Sheet, title: str) -> None:
    words = replace(column, width=column.width - _SKETCH_WIDTH - 4)
    beside = replace(column, left=column.left + column.width - _SKETCH_WIDTH, width=_SKETCH_WIDTH)
    words.heading(title, 13)
    words.rule()
    words.paragraph(sheet.verdict, 11, bold=True, after=0.25)
    for reason in sheet.reasons:
        words.paragraph(f"• {reason}", after=0.15)
    words.y += 0.8
    words.rule()
    for text in sheet.basis:
        words.paragraph(text, after=0.3)
    if sheet.sketch:
        draw_section(beside, sheet.sketch)
    column.y = max(words.y, beside.y - 4)


def _page(paper: str, number: str, project: str) -> tuple[Column, float]:
    """A new page under the project's title, and where its text must end."""
    footer = f"torsion-charts {version('torsion-charts')}: calculation sheet"
    column = new_page(paper, footer, number, inset=_INSET)
    bottom, column.size = column.y + _PAGE_HEIGHT, _SIZE
    if project:
        column.paragraph(project)
    return column, bottom


def _height(content: Sequence[Row | str], widths: Sequence[float]) -> float:
    return sum(
        _row_height([item], [_WIDTH]) if isinstance(item, str) else _row_height(item, widths) for item in content
    )


def _row_height(row: Row, widths: Sequence[float]) -> float:
    lines = max(len(wrap(cell, _SIZE, (abs(room) - 2) * MM)) for cell, room in zip(row, widths, strict=True))
    return 0.6 + 4.1 * lines
