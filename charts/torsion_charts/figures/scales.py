"""Further scales along the top and the right of a plot. Lengths are in points."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.markers import TICKRIGHT, TICKUP
from matplotlib.transforms import offset_copy

from .canvas import plot_size
from .chart import Axis, Chart, Scale
from .style import Style
from .text import lettering, width_of

_ROW = 1.7  # of the font's size, as are the gaps below


def scales_room(chart: Chart, size: float) -> tuple[float, float]:
    """Above the plot and to its right."""
    rows = max(len(chart.x.scales), bool(chart.y.scales))  # the titles of those on the right need a row
    return rows * _ROW * size, sum(_column_width(scale, size) for scale in chart.y.scales)


def draw_scales(chart: Chart, ax: Axes, size: float, style: Style) -> None:
    for row, scale in enumerate(chart.x.scales):
        _draw(ax, chart.x, scale, True, row * _ROW * size, size, style)
    widths = [_column_width(scale, size) for scale in chart.y.scales]
    for column, scale in enumerate(chart.y.scales):
        _draw(ax, chart.y, scale, False, sum(widths[:column]), size, style)


def _column_width(scale: Scale, size: float) -> float:
    return max(width_of(text, size) for text in (scale.title, *(label for _, label in scale.stops))) + 1.1 * size


def _draw(ax: Axes, axis: Axis, scale: Scale, on_top: bool, offset: float, size: float, style: Style) -> None:
    along: Any = ax.get_xaxis_transform() if on_top else ax.get_yaxis_transform()

    def moved(transform: Any, out: float, aside: float = 0.0) -> Any:
        x, y = (aside, offset + out) if on_top else (offset + out, aside)
        return offset_copy(transform, ax.get_figure(root=True), x, y, units="points")

    def points(places: list[float]) -> tuple[Any, Any]:
        return (places, np.ones(len(places))) if on_top else (np.ones(len(places)), places)

    stops, ink = _spaced(axis, scale, plot_size(ax)[not on_top], on_top, size), style.margin_ink
    if scale.picked in stops and offset and not style.black:  # the band can run on beneath the nearer scales
        ends = [scale.picked[0]] * 2, [1, 1 + offset / plot_size(ax)[on_top]]
        across, up = ends if on_top else ends[::-1]
        ax.add_artist(Line2D(across, up, transform=along, clip_on=False, **style.pen("trace")))
    pen: dict[str, Any] = {"color": ink, "transform": moved(along, 0), "clip_on": False, "gid": "frame"}
    ax.add_artist(Line2D(*points([axis.low, axis.high]), linewidth=size / 20, **pen))
    ticks: dict[str, Any] = {"marker": TICKUP if on_top else TICKRIGHT, "markersize": 0.32 * size}
    ax.add_artist(Line2D(*points([place for place, _ in stops]), ls="none", mew=size / 14, **ticks | pen))
    look: dict[str, Any] = lettering(size) | {"color": ink, "gid": f"scale {scale.title}"}
    beside: dict[str, Any] = {"ha": "center", "va": "baseline"} if on_top else {"ha": "left", "va": "center"}
    for place, label in stops:
        x, y = (place, 1) if on_top else (1, place)
        text = ax.text(x, y, label, transform=moved(along, 0.52 * size), **beside | look)
        if (place, label) == scale.picked:
            text.set_bbox({"boxstyle": "square,pad=0.16", "fill": False, "edgecolor": ink, "linewidth": size / 9})
    x, aside = (0, 0.0) if on_top else (1, 0.52 * size)
    title: dict[str, Any] = lettering(size, bold=True) | {"color": ink, "ha": "left", "va": "baseline"}
    ax.text(x, 1, scale.title, transform=moved(ax.transAxes, 0.52 * size, aside), **title)


def _spaced(axis: Axis, scale: Scale, length: float, on_top: bool, size: float) -> list[tuple[float, str]]:
    """The stops whose labels are clear of each other, the title and the ends."""
    kept, taken = [], [(0.0, width_of(scale.title, size, bold=True) + size / 2)] * on_top
    for place, label in sorted(scale.stops, key=lambda stop: stop != scale.picked):
        middle = length * (place - axis.low) / (axis.high - axis.low)
        half = (width_of(label, size) + 0.4 * size if on_top else 1.2 * size) / 2
        if half / 2 <= middle <= length - half / 2 and all(abs(middle - at) >= half + own for at, own in taken):
            kept.append((place, label))
            taken.append((middle, half))
    return kept
