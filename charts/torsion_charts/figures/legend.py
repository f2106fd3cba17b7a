"""A chart's conditions and legend. They lie outside the plot, where they can hide nothing. Lengths are in points."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from .canvas import plot_size
from .chart import Chart, Curve
from .scales import scales_room
from .style import Style, is_dark
from .text import font, width_of, wrap

_LINE_SPACING = 1.45  # in font sizes
_HANDLE = 3.9


def legend_height(chart: Chart, curves: Sequence[Curve], size: float, width: float) -> float:
    names = _names(chart, curves)
    rows = -(-len(names) // _columns(names, size, width))
    return (rows + len(wrap(chart.conditions, size, width))) * _LINE_SPACING * size + 5


def draw_legend(chart: Chart, curves: Sequence[Curve], ax: Axes, style: Style, size: float, beside: float) -> None:
    """Above the plot; or to its right, if it has a width `beside` it."""
    looks: dict[str | None, dict[str, Any]] = {}
    for curve in chart.curves:
        pen = style.pen(curve.pen, curve.series) | {"markevery": None}
        # A meaning shows its line, unless that line is one of a family with entries of their own.
        looks |= {curve.legend: pen, curve.meaning: {"linestyle": "none"} if curve.legend else pen}
    looks |= {own.legend: style.marker(own.marker, own.series) for own in chart.marks}
    handles: dict[str | None, Artist] = {name: Line2D([], [], **look) for name, look in looks.items()}
    handles |= {own.legend: Patch(**style.shade(own.series)) for own in chart.shades}
    names, (width, height), (top, right) = _names(chart, curves), plot_size(ax), scales_room(chart, size)
    place: dict[str, Any] = {"loc": "lower left", "bbox_to_anchor": (0, 1 + (top + 4) / height)}
    if beside:
        place = {"loc": "upper left", "bbox_to_anchor": (1 + (right + 1.2 * size) / width, 1 + top / height)}
    room = beside - 1.2 * size if beside else width + right
    # The lines are inked for the plot, so where the margin is of the other shade, the legend brings its own paper.
    backed = is_dark(style.paper) != is_dark(style.margin)
    legend = ax.legend(
        [handles[name] for name in names],
        ["\n".join(wrap(name, size, room - (_HANDLE - 1) * size)) if beside else name for name in names],
        title="\n".join(wrap(chart.conditions, size, room)),
        title_fontproperties=font(size, text=chart.conditions),
        prop=font(size, text="".join(names)),
        ncols=1 if beside else _columns(names, size, room),
        alignment="left",
        frameon=backed,
        facecolor=style.paper,
        framealpha=1,
        labelcolor=style.ink(),
        borderpad=0.4 * backed,
        borderaxespad=0,
        labelspacing=0.3,
        columnspacing=1.0,
        handlelength=2.4,
        handletextpad=0.5,
        **place,
    )
    legend.get_title().set_color(style.ink())


def _names(chart: Chart, curves: Sequence[Curve]) -> list[str]:
    items: list[Any] = [*curves, *chart.marks, *chart.shades]
    return list(dict.fromkeys(filter(None, [*(own.legend for own in items), *(own.meaning for own in curves)])))


def _columns(names: Sequence[str], size: float, width: float) -> int:
    widths = np.array([width_of(name, size) + _HANDLE * size for name in names])
    for rows in range(1, len(names)):
        columns = -(-len(names) // rows)
        if sum(part.max() for part in np.array_split(widths, columns)) - size <= width:
            return columns
    return 1
