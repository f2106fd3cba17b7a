"""Set the summary and the calculation sheets on pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.metadata import version

from matplotlib.figure import Figure

from ..figures.canvas import print_settings
from ..figures.column import Column
from ..figures.pages import BLOCK, new_page
from ..figures.style import MM
from ..figures.text import literal, wrap
from .section_sketch import Sketch, draw_section

Row = list[str]
_SIZE, _PAGE_HEIGHT, _INSET, _SKETCH_WIDTH = 8.5, 246, 7, 46
_WIDTH = BLOCK[0] - 2 * _INSET
_PART_WIDTHS = {4: (46, 92, -24, 14), 8: (35, 24, -16, 15, 35, 24, -16, 11)}  # by the number of cells in a row
_SUMMARY_WIDTHS = (11, 33, -17, -18, -18, 21, 58)


@dataclass(frozen=True)
class Sheet:
    title: str
    verdict: str
    reasons: list[str]
    basis: list[str]  # paragraphs on the method
    sketch: Sketch | None
    parts: list[tuple[str, list[Row] | list[str]]]  # each a heading, and a table or paragraphs


@dataclass(frozen=True)
class SummaryPage:
    headline: str
    notes: list[str]
    rows: list[Row]  # headings first


def summary_pages(headline: str, notes: list[str], rows: list[Row], project: str) -> Iterator[SummaryPage]:
    """Each page repeats the count, the notes and the headings."""
    room = _PAGE_HEIGHT - 8 - _height([project, headline, *notes, rows[0]], _SUMMARY_WIDTHS)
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
        column.heading("Summary of torsion checks", 13)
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
            rows = [row for row in content if isinstance(row, list)]
            widths = _PART_WIDTHS[len(rows[0])] if rows else ()
            if column.y + _height(content, widths) > bottom:
                column, bottom = _page(paper, f"{number}, continued", project)
                column.heading(title, 13)
                column.paragraph(sheet.verdict, bold=True)
                pages.append(column.figure)
            column.heading(heading, 10)
            if rows:
                column.table(rows, widths, header=False)
            for text in content:
                if isinstance(text, str):
                    column.paragraph(text, after=0.15)
    return pages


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
    return 8 + sum(
        _row_height([item], [_WIDTH]) if isinstance(item, str) else _row_height(item, widths) for item in content
    )


def _row_height(row: Row, widths: Sequence[float]) -> float:
    lines = max(len(wrap(cell, _SIZE, (abs(room) - 2) * MM)) for cell, room in zip(row, widths, strict=True))
    return 0.6 + 4.1 * lines
