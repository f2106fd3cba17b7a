"""A chart as files, and as a page of a book without drawing it again."""

from dataclasses import dataclass

from matplotlib.figure import Figure

from ..files.csv_text import csv_text
from ..settings import Settings
from .canvas import figure_bytes
from .chart import Chart, chart_rows
from .column import Column
from .drawing import Drawing, drawing_of
from .layout import chart_figure
from .pages import new_page
from .pdf import pdf_bytes
from .printing import print_settings
from .style import MM


@dataclass(frozen=True)
class Place:
    """Of a page in its book."""

    footer: str
    number: int


def file_names(name: str, settings: Settings) -> list[str]:
    return [f"charts/{name}.{suffix}" for suffix in (*settings.formats, "csv")]


def chart_files(chart: Chart, size: str, settings: Settings) -> dict[str, bytes]:
    """The chart in each format and its numbers, by their names under an output folder."""
    return _files(chart, chart_figure(chart, settings.style, size), settings)


def files_and_page(chart: Chart, size: str, settings: Settings, place: Place) -> tuple[dict[str, bytes], Drawing]:
    figure, printed = chart_figure(chart, settings.style, size), "page" if chart.notes or size == "page" else "double"
    drawing = drawing_of(figure if printed == size else chart_figure(chart, settings.style, printed))
    files = _files(chart, figure, settings, drawing if printed == size else None)
    with print_settings():
        column = new_page(settings.paper, place.footer, str(place.number))
        if printed != "page":
            text = Column(column.figure, column.left + 3, column.y + 1, column.width - 6)
            text.paragraph(chart.title, 13, bold=True)
            column.y, text.y = text.y, text.y + drawing.height / MM + 3
            text.paragraph(chart.caption)
        return files, drawing_of(column.figure).holding(drawing, column.left, column.y)


def _files(chart: Chart, figure: Figure, settings: Settings, drawing: Drawing | None = None) -> dict[str, bytes]:
    """`drawing` is that of the figure, if it has been made."""
    contents = [
        pdf_bytes([drawing]) if own == "pdf" and drawing else figure_bytes(figure, own, settings.dpi)
        for own in settings.formats
    ]
    contents.append(csv_text(chart_rows(chart)).encode())
    return dict(zip(file_names(chart.name, settings), contents, strict=True))
