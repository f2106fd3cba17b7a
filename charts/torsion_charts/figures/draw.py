"""Draw a `Chart` on an Axes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path

from .canvas import plot_size
from .chart import Chart, Curve, Rank, steadied
from .frame import draw_frame
from .labels import draw_labels
from .legend import draw_legend, legend_height
from .scales import draw_scales, scales_room
from .style import SMALL_PLOT, Style


def draw_chart(chart: Chart, ax: Axes, style: Style, beside: float = 0.0) -> Axes:
    """Labels are placed for the size that `ax` has now. The legend goes in `beside` points to the right, if any."""
    chart = steadied(chart)
    ax.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
    ax.set(xlim=(chart.x.low, chart.x.high), ylim=(chart.y.low, chart.y.high))
    if chart.square:
        ax.set_box_aspect(1)
        ax.apply_aspect()
    width = plot_size(ax)[0] / style.scale
    size, curves = text_size(width) * style.scale, _visible(chart, width)
    draw_frame(chart, ax, style, size)
    draw_scales(chart, ax, size, style)
    for region in chart.regions:
        if region.filled:
            ax.add_artist(
                Polygon(np.column_stack([region.x, region.y]), zorder=0, **style.fill(region.mode, region.clear))
            )
    for shade in chart.shades:
        outline = Path.make_compound_path(*(Path(ring, closed=True) for ring in shade.rings))
        ax.add_artist(PathPatch(outline, zorder=1, gid=shade.name, **style.shade(shade.series)))
    for curve in curves:
        ax.plot(curve.x, curve.y, gid=curve.identity, **style.pen(curve.pen, curve.series))
    for marks in chart.marks:
        ax.plot(marks.x, marks.y, gid=marks.name, clip_on=False, **style.marker(marks.marker, marks.series))
    draw_legend(chart, curves, ax, style, size, beside)
    draw_labels(chart, curves, ax, style, size)
    return ax


def text_size(plot_width: float) -> float:
    return 8.0 if plot_width < SMALL_PLOT else 9.0


def header_height(chart: Chart, plot_width: float) -> float:
    """The room, in points, that the conditions, the legend and any scales need above the plot."""
    size = text_size(plot_width)
    top, right = scales_room(chart, size)
    return top + legend_height(chart, _visible(chart, plot_width), size, plot_width + right)


def _visible(chart: Chart, plot_width: float) -> list[Curve]:
    return [c for c in chart.curves if len(c.x) and (plot_width >= SMALL_PLOT or c.rank == Rank.MAJOR)]
