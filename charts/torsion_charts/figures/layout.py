"""Lay a chart out on a figure of a preset size. Lengths are in mm."""

from dataclasses import replace

from matplotlib.axes import Axes

from torsion_solver import InputError

from .canvas import PrintFigure, add_axes, new_figure
from .chart import Chart, Note
from .column import Column
from .draw import draw_chart, header_height, text_size
from .notebook import show_after_cell
from .pages import BLOCK
from .printing import LOCK, print_settings
from .scales import scales_room
from .section_sketch import HEIGHT, draw_section
from .style import MM, SLIDE, SLIDE_SCALE, size_in_mm, style_named
from .text import width_of

_SKETCH_WIDTH, _GUTTER = 27, 5
_SLIDE_LEGEND = 108


def show(chart: Chart, ax: Axes | None, style: str, size: str) -> Axes:
    """Draw on the caller's Axes, or on a new figure."""
    if ax is None:
        figure = chart_figure(chart, style, size)
        show_after_cell(figure)
        return figure.axes[0]
    size_in_mm(size, chart.square, bool(chart.y.scales))  # not used here, but a wrong name is still an error
    if not isinstance(ax, Axes):
        raise InputError(f"ax must be a Matplotlib Axes, not {type(ax).__name__}; give the other arguments by name")
    with LOCK:
        suited = style_named(style).on(ax)
        with print_settings():
            return draw_chart(chart, ax, suited)


def chart_figure(chart: Chart, style: str, size: str) -> PrintFigure:
    """The plot is its first Axes."""
    width, height = size_in_mm(size, chart.square, bool(chart.y.scales))
    with print_settings():
        figure = new_figure(width, height)
        if size == "page":
            full_page(chart, Column(figure, 0, 1, width), style)
        elif size == SLIDE:
            _slide(chart, Column(figure, 10, 7, width - 18), height - 24, style)
        else:
            framed(chart, Column(figure, 0, 0.5, width), height - 0.5, style)
    return figure


def _names_room(chart: Chart, size: float) -> float:
    """What names on the vertical axis need beyond the room for numbers."""
    return max([0, *(width_of(name, size) / MM - 6 for name in chart.y.names)])


def framed(chart: Chart, column: Column, height: float, style: str) -> Axes:
    """The plot with its legend and axis labels, within `height` of the column."""
    left, right, below = (13, 3, 10.5) if column.width < 120 else (14.5, 3.5, 11.5)
    right += 1.5 * (chart.x.high >= 1e4)
    left += _names_room(chart, 9) + 2 * (not 0.2 < chart.y.high < 1e4)
    width = column.width - left - max(right, scales_room(chart, text_size((column.width - 20) * MM))[1] / MM)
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


def _slide(chart: Chart, column: Column, bottom: float, style: str) -> Axes:
    """The title, and under it the plot with the legend on its right."""
    column.paragraph(chart.title, 24, bold=True, after=0.9)
    size = SLIDE_SCALE * text_size(0)
    above, right = (room / MM for room in scales_room(chart, size))
    left, tall = 19 + _names_room(chart, size), bottom - column.y - above
    width = tall if chart.square else column.width - left - right - _SLIDE_LEGEND
    ax = add_axes(column.figure, column.left + left, column.y + above, width, tall)
    return draw_chart(
        chart, ax, replace(style_named(style), scale=SLIDE_SCALE), (column.width - left - width - right) * MM
    )


def full_page(chart: Chart, column: Column, style: str) -> Axes:
    """The title, the chart, and under it the notes or the caption. The chart gives way to long notes."""
    bottom, text = column.y + BLOCK[1] - 1, Column(column.figure, column.left + 3, column.y, column.width - 6)
    text.paragraph(chart.title, 13, bold=True, after=0.2)
    column.y, trial = text.y, replace(text, y=0, inked=False)
    _notes(chart, trial, style)
    ax = framed(chart, column, min(185 if chart.square and chart.notes else 200, bottom - column.y - trial.y), style)
    text.y = column.y
    _notes(chart, text, style)
    return ax


def _notes(chart: Chart, text: Column, style: str) -> None:
    text.y += 0.5
    if chart.warning:
        text.paragraph(chart.warning, 8, bold=True, after=0.2)
    if not chart.notes:
        text.y += 1.5
        return text.paragraph(chart.caption, after=0)
    ends = [text.y]
    if chart.sketch:
        if text.inked:
            draw_section(replace(text, y=text.y + 1, width=_SKETCH_WIDTH), chart.sketch, style_named(style).black)
        ends.append(text.y + HEIGHT + 2 + 4 * len(chart.sketch.caption))
    start = text.left + (_SKETCH_WIDTH + 3) * bool(chart.sketch)
    pitch = (text.left + text.width - start + _GUTTER) / len(chart.notes)
    for place, note in enumerate(chart.notes):
        ends.append(_note(note, replace(text, left=start + place * pitch, width=pitch - _GUTTER, size=8)))
    text.y = max(ends)


def _note(note: Note, part: Column) -> float:
    part.heading(note[0], 9)
    for line in note[1]:
        if isinstance(line, str):
            part.paragraph(line, after=0.15)
        else:
            part.table(line, [part.width / len(line[0])] * len(line[0]), bold=False)
    return part.y
