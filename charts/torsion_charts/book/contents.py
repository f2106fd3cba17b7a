"""What the chart book holds, page by page. Pages are drawn separately, so that workers can share them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.figure import Figure

from ..diagrams.catalogue import CORRECTIONS
from ..diagrams.common import SOURCE, material_text
from ..figures.canvas import print_settings
from ..figures.chart import Chart
from ..figures.column import Column
from ..figures.layout import full_page
from ..figures.pages import Bookmark, bind, new_page
from ..formulas import Refit
from ..settings import Settings
from . import guide
from .correction_page import correction_page
from .formula_page import formula_page

TITLE = "Torsion design charts for reinforced concrete"


@dataclass(frozen=True)
class Page:
    """A chart, or else `write(column, settings, *arguments)` under the title."""

    part: str
    title: str
    chart: Chart | None = None
    write: Callable[..., None] | None = None
    arguments: tuple[Any, ...] = ()


def plan_book(settings: Settings, refits: Sequence[Refit], charts: Mapping[str, Sequence[Chart]]) -> list[Page]:
    """`charts` maps the title of each part to its charts."""
    use, last = "Using the charts", "Formulas and limits"
    pages = [
        Page(use, "How to use the charts", write=guide.how_to_use),
        Page(use, "A worked example", write=guide.worked_example, arguments=(guide.solve_example(settings),)),
        *(
            Page(use, part, write=correction_page, arguments=tuple(charts[part]))
            for part in charts
            if part == CORRECTIONS
        ),
        *(Page(part, chart.title, chart) for part in charts if part != CORRECTIONS for chart in charts[part]),
        Page(last, "Formulas for the balanced point", write=formula_page, arguments=(refits,)),
        Page(last, "Limits of the model", write=guide.limits),
    ]
    entries = [(page.part, page.title) for page in pages]
    return [Page("Contents", TITLE, write=_contents, arguments=(entries,)), *pages]


def draw_page(page: Page, number: int, settings: Settings) -> Figure:
    with print_settings():
        footer = f"{TITLE}: {page.part[0].lower()}{page.part[1:]}"
        column = new_page(settings.paper, footer, str(number), inset=0 if page.chart else 10)
        if page.chart:
            full_page(page.chart, column, settings.style)
        elif page.write:
            column.heading(page.title, 20 if number == 1 else 13)
            column.y += 2
            page.write(column, settings, *page.arguments)
    return column.figure


def bind_book(pages: Sequence[Page], drawn: Sequence[bytes]) -> bytes:
    bookmarks = []
    for index, page in enumerate(pages):
        if index == 0 or page.part != pages[index - 1].part:
            bookmarks.append(Bookmark(page.part, index))
        if index:
            bookmarks.append(Bookmark(page.title, index, nested=True))
    return bind(drawn, bookmarks, TITLE)


def _contents(column: Column, settings: Settings, entries: Sequence[tuple[str, str]]) -> None:
    bottom = column.y + 232
    column.paragraph(
        f"Computed with the softened truss model, after {SOURCE}, using {material_text(settings.materials)}. "
        "The charts give a mean strength. They are not a building-code check."
    )
    column.rule()
    parts = list(dict.fromkeys(part for part, _ in entries))
    pitch = min(5.4, (bottom - column.y) / (len(entries) + 1.5 * len(parts)))
    size = max(8.0, min(10.0, 2.3 * pitch))
    for part in parts:
        column.y += pitch / 2
        column.put(part, column.left, size, bold=True)
        column.y += pitch
        for number, (own_part, title) in enumerate(entries, start=2):
            if own_part == part:
                column.put(str(number), column.left + 9, size, right=True)
                column.put(title, column.left + 13, size)
                column.y += pitch
