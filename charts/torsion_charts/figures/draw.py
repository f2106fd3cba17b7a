"""Draw a `Chart` on an Axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.ticker import (
    AutoMinorLocator,
    FixedLocator,
    LogLocator,
    MaxNLocator,
    NullFormatter,
    ScalarFormatter,
    StrMethodFormatter,
)

from .canvas import plot_size
from .chart import Axis, Chart, Curve, Rank
from .labels import draw_labels
from .style import SMALL_PLOT, Style
from .text import font, lettering, measure, wrap

_LINE_SPACING = 1.45  # of the rows above the plot, in font sizes


def draw_chart(chart: Chart, ax: Axes, style: Style) -> Axes:
    """Labels are placed for the size that `ax` has now."""
    ax.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
    ax.set(xlim=(chart.x.low, chart.x.high), ylim=(chart.y.low, chart.y.high))
    if chart.square:
        ax.set_box_aspect(1)
        ax.apply_aspect()
    width, height = plot_size(ax)
    size, curves = text_size(width), _visible(chart, width)
    _draw_frame(chart, ax, style, width, height)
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


def _draw_frame(chart: Chart, ax: Axes, style: Style, width: float, height: float) -> None:
    size, small = text_size(width), width < SMALL_PLOT
    hatched = style.black and any(region.clear and region.filled for region in chart.regions)
    for line, axis, length in (ax.xaxis, chart.x, width), (ax.yaxis, chart.y, height):
        line.set_label_text(axis.label, **lettering(size + 1))
        line.labelpad = 2.5
        line.set_major_locator(MaxNLocator(max(4, int(length / (28 if axis.fine_step else 38))), steps=[1, 2, 5, 10]))
        line.set_major_formatter(ScalarFormatter(useOffset=False, useMathText=False, useLocale=False))
        fine = axis.fine_step and not small
        line.set_minor_locator(_fine_locator(axis) if fine else AutoMinorLocator())
        if axis.log:
            line.set_major_locator(LogLocator(subs=(1, 2, 5) if axis.high < 1e3 * axis.low else (1,)))
            line.set_major_formatter(StrMethodFormatter("{x:g}"))
            line.set_minor_locator(LogLocator(subs=range(1, 10)))
            line.set_minor_formatter(NullFormatter())
        if axis.names:
            line.set_ticks(range(len(axis.names)), axis.names)
            line.set_ticks([], minor=True)
        if not hatched:
            line.grid(True, which="major", **style.grid(major=True))
        if fine:
            line.grid(True, which="minor", **style.grid(major=False))
    ax.set_axisbelow(True)
    ax.tick_params(labelsize=size, labelfontfamily=font(size).get_family()[0], pad=3.2, length=3, width=0.6)
    ax.tick_params(which="minor", length=1.6, width=0.4)
    ax.spines[:].set_linewidth(0.7)


def _fine_locator(axis: Axis) -> FixedLocator:
    step = axis.fine_step or axis.high
    return FixedLocator(np.arange(axis.low, axis.high + step / 2, step).tolist())


def _legend_names(chart: Chart, plot_width: float) -> list[str]:
    names = [curve.legend for curve in _visible(chart, plot_width)] + [marks.legend for marks in chart.marks]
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
