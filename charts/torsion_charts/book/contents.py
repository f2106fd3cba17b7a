"""What the chart book holds, page by page. Pages are drawn separately, so that workers can share them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from matplotlib.figure import Figure

from ..diagrams.catalogue import CORRECTIONS, Entry
from ..diagrams.common import SOURCE, material_text
from ..figures.chart_files import Place
from ..figures.column import Column
from ..figures.drawing import Drawing, drawing_of
from ..figures.pages import new_page
from ..figures.pdf import Bookmark, bind
from ..figures.printing import print_settings
from ..settings import Settings
from . import guide
from .correction_page import correction_page
from .formula_page import formula_page

TITLE = "Torsion design charts for reinforced concrete"


@dataclass(frozen=True)
class Page:
    """A chart, or else `write(column, settings)` under a title."""

    number: int
    part: str
    name: str  # the chart's, or the title
    write: Callable[[Column, Settings], None] | None = None

    @property
    def place(self) -> Place:
        return Place(f"{TITLE}: {self.part[0].lower()}{self.part[1:]}", self.number)


def plan_book(entries: Sequence[Entry]) -> list[Page]:
    """All but the contents, which need the charts' titles."""
    use, last = "Using the charts", "Formulas and limits"
    pages: list[tuple[str, str, Callable[[Column, Settings], None] | None]] = [
        (use, "How to use the charts", guide.how_to_use),
        (use, "A worked example", guide.worked_example),
        (use, CORRECTIONS, correction_page),
        *((entry.part, name, None) for entry in entries if entry.part != CORRECTIONS for name in entry.names),
        (last, "Formulas for the balanced point", formula_page),
        (last, "Limits of the model", guide.limits),
    ]
    return [Page(number, *page) for number, page in enumerate(pages, start=2)]


def contents_page(pages: Sequence[Page], titles: Sequence[str]) -> Page:
    listed = [(page.part, title) for page, title in zip(pages, titles, strict=True)]
    return Page(1, "Contents", TITLE, partial(_contents, entries=listed))


def draw_page(page: Page, settings: Settings) -> Figure:
    assert page.write
    with print_settings():
        column = new_page(settings.paper, page.place.footer, str(page.number), inset=10)
        column.heading(page.name, 20 if page.number == 1 else 13)
        column.y += 2
        page.write(column, settings)
    return column.figure


def bind_book(pages: Sequence[Page], drawn: Mapping[int, tuple[str, Drawing]], settings: Settings) -> bytes:
    """`drawn` holds each page's title and drawing, by its number."""
    titles, bookmarks = [drawn[page.number][0] for page in pages], [Bookmark("Contents", 0)]
    for index, (page, title) in enumerate(zip(pages, titles, strict=True)):
        if index == 0 or page.part != pages[index - 1].part:
            bookmarks.append(Bookmark(page.part, index + 1))
        bookmarks.append(Bookmark(title, index + 1, nested=True))
    first = drawing_of(draw_page(contents_page(pages, titles), settings))
    return bind([first, *(drawn[page.number][1] for page in pages)], bookmarks, TITLE)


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
