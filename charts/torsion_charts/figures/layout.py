"""Lay a chart out on a figure of a preset size."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..files.csv_text import csv_text
from ..settings import Settings
from .canvas import add_axes, figure_bytes, new_figure, print_settings
from .chart import Chart, chart_rows
from .column import Column
from .draw import draw_chart, header_height
from .style import MM, size_in_mm, style_named
from .text import measure


def show(chart: Chart, ax: Axes | None, style: str, size: str) -> Axes:
    """Draw on the caller's Axes, or on a new figure."""
    width, height = size_in_mm(size, chart.square)
    with print_settings():
        if ax is not None:
            return draw_chart(chart, ax, style_named(style))
        figure = new_figure(width, height)
        if size == "page":
            return full_page(chart, Column(figure, 0, 1, width), style)
        return framed(chart, Column(figure, 0, 0.5, width), height - 0.5, style)


def chart_figure(chart: Chart, style: str, size: str) -> Figure:
    figure = show(chart, None, style, size).figure
    assert isinstance(figure, Figure)
    return figure


def chart_files(chart: Chart, size: str, settings: Settings) -> dict[str, bytes]:
    """The chart in each format and its numbers, by their names under an output folder."""
    figure = chart_figure(chart, settings.style, size)
    contents = [figure_bytes(figure, file_format, settings.dpi) for file_format in settings.formats]
    return dict(zip(file_names(chart, settings), [*contents, csv_text(chart_rows(chart)).encode()], strict=True))


def file_names(chart: Chart, settings: Settings) -> list[str]:
    return [f"charts/{chart.name}.{suffix}" for suffix in (*settings.formats, "csv")]


def framed(chart: Chart, column: Column, height: float, style: str) -> Axes:
    """The plot with its legend and axis labels, within `height` mm of the column."""
    left, right, below = (13, 3, 10.5) if column.width < 120 else (14.5, 3.5, 11.5)
    left += max([0, *(measure(name, 9)[0] / MM - 6 for name in chart.y.names)])
    width = column.width - left - right
    above = header_height(chart, width * MM) / MM
    tall = height - above - below
    if chart.square:
        if tall < width:  # a narrower plot may need another row of legend
            above = header_height(chart, (tall - 5) * MM) / MM
            tall = height - above - below
        left += max(width - tall, 0) / 2
        column.y += max(tall - width, 0) / 2 if column.width < 120 else 0
        width = tall = min(width, tall)
    ax = add_axes(column.figure, column.left + left, column.y + above, width, tall)
    column.y += above + tall + below
    return draw_chart(chart, ax, style_named(style))


def full_page(chart: Chart, column: Column, style: str) -> Axes:
    """The title, the chart, and under it the notes or the caption."""
    text = Column(column.figure, column.left + 3, column.y, column.width - 6)
    text.paragraph(chart.title, 13, bold=True, after=0.2)
    column.y = text.y
    ax = framed(chart, column, 185 if chart.notes else 200, style)
    text.y = column.y + 2
    if chart.warning:
        text.y -= 1.5
        text.paragraph(chart.warning, 8, bold=True, after=0.5)
    width = (text.width + 5) / max(len(chart.notes), 1)
    for place, (heading, lines) in enumerate(chart.notes):
        part = Column(text.figure, text.left + place * width, text.y - 1.5, width - 5, size=8)
        part.heading(heading, 9)
        for line in lines:
            if isinstance(line, str):
                part.paragraph(line, after=0.15)
            else:
                part.table(line, [part.width / len(line[0])] * len(line[0]), bold=False)
    if not chart.notes:
        text.paragraph(chart.caption)
    return ax
