"""A chart's axes: labels, ticks and grid."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.markers import TICKDOWN, TICKLEFT
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator, ScalarFormatter, StrMethodFormatter

from torsion_solver.arrays import Array

from .canvas import plot_size
from .chart import Axis, Chart
from .style import SMALL_PLOT, Style
from .text import font, lettering


def draw_frame(chart: Chart, ax: Axes, style: Style, size: float) -> None:
    k = style.scale
    width, height = (length / k for length in plot_size(ax))
    hatched = style.black and any(region.clear and region.filled for region in chart.regions)
    for line, axis, length in (ax.xaxis, chart.x, width), (ax.yaxis, chart.y, height):
        line.set_label_text(axis.label, color=style.margin_ink, **lettering(size + k))
        line.labelpad = 2.5 * k
        line.set_minor_locator(NullLocator())
        if axis.names:
            line.set_ticks(range(len(axis.names)), axis.names)
        elif axis.log:
            line.set_major_locator(LogLocator(subs=(1, 2, 5) if axis.high < 1e3 * axis.low else (1,)))
            line.set_major_formatter(StrMethodFormatter("{x:g}"))
        else:
            line.set_major_locator(
                MaxNLocator(max(4, int(length / (28 if axis.fine_step else 38))), steps=[1, 2, 5, 10])
            )
            line.set_major_formatter(ScalarFormatter(useOffset=False, useMathText=False, useLocale=False))
        if not axis.names:
            fine = bool(axis.fine_step) and width >= SMALL_PLOT
            places = _minor_places(axis, np.asarray(line.get_majorticklocs()), fine)
            _draw_minor(ax, line is ax.xaxis, places, style.grid(major=False) if fine else None, style)
        if not hatched:
            line.grid(True, **style.grid(major=True))
    ax.set_axisbelow(True)
    ax.tick_params(labelsize=size, labelfontfamily=font(size).get_family()[0], pad=3.2 * k, length=3 * k, width=0.6 * k)
    ax.tick_params(colors=style.margin_ink)
    ax.spines[:].set(linewidth=0.7 * k, edgecolor=style.margin_ink)


def _minor_places(axis: Axis, majors: Array, fine: bool) -> Array:
    if axis.log:
        places = np.outer(
            10.0 ** np.arange(np.floor(np.log10(axis.low)), np.log10(axis.high)), np.arange(1, 10)
        ).ravel()
    else:
        gap = majors[1] - majors[0]
        step = axis.fine_step if fine and axis.fine_step else gap / (4 if f"{gap:e}".startswith("2") else 5)
        places = step * np.arange(np.floor(axis.low / step), axis.high / step + 1)
    return np.asarray(places[(places > axis.low) & (places < axis.high)])


def _draw_minor(ax: Axes, along_x: bool, places: Array, grid: dict[str, Any] | None, style: Style) -> None:
    """One artist for all the ticks and one for the grid. Matplotlib's five for each took a quarter of a build."""
    transform = ax.get_xaxis_transform() if along_x else ax.get_yaxis_transform()

    def add(along: Array, across: Array, **look: Any) -> None:
        x, y = (along, across) if along_x else (across, along)
        ax.add_artist(Line2D(x, y, transform=transform, gid="frame", **look))

    ticks = {
        "marker": TICKDOWN if along_x else TICKLEFT,
        "markersize": 1.6 * style.scale,
        "markeredgewidth": 0.4 * style.scale,
    }
    add(places, 0 * places, color=style.margin_ink, linestyle="none", clip_on=False, **ticks)
    if grid:
        add(np.repeat(places, 3), np.tile([0, 1, np.nan], places.size), zorder=0.4, **grid)
