"""Draw a `Chart` on an Axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from .canvas import plot_size
from .chart import Chart, Curve, Rank
from .frame import draw_frame
from .labels import draw_labels
from .style import SMALL_PLOT, Style
from .text import font, measure, wrap

_LINE_SPACING = 1.45  # of the rows above the plot, in font sizes


def draw_chart(chart: Chart, ax: Axes, style: Style) -> Axes:
    """Labels are placed for the size that `ax` has now."""
    ax.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
    ax.set(xlim=(chart.x.low, chart.x.high), ylim=(chart.y.low, chart.y.high))
    if chart.square:
        ax.set_box_aspect(1)
        ax.apply_aspect()
    width = plot_size(ax)[0]
    size, curves = text_size(width), _visible(chart, width)
    draw_frame(chart, ax, style, size)
    for region in chart.regions:
        if region.filled:
            ax.add_artist(
                Polygon(np.column_stack([region.x, region.y]), zorder=0, **style.fill(region.mode, region.clear))
            )
    for curve in curves:
        ax.plot(curve.x, curve.y, gid=curve.identity, **style.pen(curve.pen, curve.series))
    for marks in chart.marks:
        ax.plot(marks.x, marks.y, gid=marks.name, clip_on=False, **style.marker(marks.marker, marks.series))
    _draw_header(chart, ax, style, width, size)
    draw_labels(chart, curves, ax, style, size)
    return ax


def text_size(plot_width: float) -> float:
    return 8.0 if plot_width < SMALL_PLOT else 9.0


def header_height(chart: Chart, plot_width: float) -> float:
    """The room, in points, that the conditions and the legend need above the plot."""
    size, names = text_size(plot_width), _legend_names(chart, plot_width)
    rows = -(-len(names) // _legend_columns(names, size, plot_width))
    return (rows + len(wrap(chart.conditions, size, plot_width))) * _LINE_SPACING * size + 5


def _visible(chart: Chart, plot_width: float) -> list[Curve]:
    return [c for c in chart.curves if len(c.x) and (plot_width >= SMALL_PLOT or c.rank == Rank.MAJOR)]


def _legend_names(chart: Chart, plot_width: float) -> list[str]:
    curves = _visible(chart, plot_width)
    names = [*(c.legend for c in curves), *(marks.legend for marks in chart.marks), *(c.meaning for c in curves)]
    return list(dict.fromkeys(name for name in names if name))


def _legend_columns(names: Sequence[str], size: float, plot_width: float) -> int:
    widths = np.array([measure(name, size)[0] + 3.9 * size for name in names])
    for rows in range(1, len(names)):
        columns = -(-len(names) // rows)
        if sum(part.max() for part in np.array_split(widths, columns)) - size <= plot_width:
            return columns
    return 1


def _draw_header(chart: Chart, ax: Axes, style: Style, width: float, size: float) -> None:
    """The legend goes above the plot, where it can hide nothing."""
    looks: dict[str | None, dict[str, Any]] = {
        c.legend: style.pen(c.pen, c.series) | {"markevery": None} for c in chart.curves
    }
    # A meaning shows its line, unless that line is one of a family with entries of their own.
    looks |= {c.meaning: {"linestyle": "none"} if c.legend else style.pen(c.pen, c.series) for c in chart.curves}
    looks |= {marks.legend: style.marker(marks.marker, marks.series) for marks in chart.marks}
    names = _legend_names(chart, width)
    ax.legend(
        [Line2D([], [], **looks[name]) for name in names],
        names,
        title="\n".join(wrap(chart.conditions, size, width)),
        title_fontproperties=font(size),
        prop=font(size),
        ncols=_legend_columns(names, size, width),
        loc="lower left",
        bbox_to_anchor=(0, 1 + 4 / plot_size(ax)[1]),
        alignment="left",
        frameon=False,
        borderpad=0,
        borderaxespad=0,
        labelspacing=0.3,
        columnspacing=1.0,
        handlelength=2.4,
        handletextpad=0.5,
    )
